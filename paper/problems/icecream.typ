== Ice cream

In the plant of #cite(<wari2016>, form: "prose"), taken from #cite(<kopanos2012>, form: "prose"), one pasteuriser fills aging vessels, which empty into packing lines. Each product belongs to one line and is packed as one campaign of full batches, in a given order. A line's batches take its vessels in rotation, and hold them from the start of filling to the end of packing. A batch ages for a least time and may have a shelf life. Pasteuriser, vessels and lines need changeovers that depend on the sequence. The paper adds working weeks, whose clean-up no fill or pack may touch, and batches carried over from the week before.

Number a line's batches in packing order, and let it have $v$ vessels. Batch $b$ takes $tau_b$ to fill and $pi_b$ to pack, ages for at least $a_b$ and keeps for $h_b$. With changeovers $sigma$ for the process and $rho$ for packing, the starts $f_b$ of filling and $p_b$ of packing must satisfy
$ a_b <= p_b - f_b - tau_b <= h_b, quad p_b >= p_(b-1) + pi_(b-1) + rho_(b-1, b), quad f_b >= p_(b-v) + pi_(b-v) + sigma_(b-v, b), $ <ice-line>
$ f_c >= f_b + tau_b + sigma_(b c) quad "if the pasteuriser fills" c "directly after" b. $ <ice-pasteuriser>
Each line's batches are filled in their order, and each fill and pack lies within one week, before its clean-up. The makespan $max_b (p_b + pi_b)$ is minimised.
