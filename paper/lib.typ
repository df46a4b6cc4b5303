// The paper's only door to the results. Everything here is read from a tier's rendered exhibits.
#let results = json("results.json")

#let has-study(study) = study in results.studies

#let named(study, kind, name) = {
  if has-study(study) { results.studies.at(study).at(kind).find(item => item.name == name) }
}

// A table's rows, each as a dictionary from header to text.
#let rows-of(study, table) = {
  let found = named(study, "tables", table)
  if found == none { () } else { found.rows.map(row => found.header.zip(row).to-dict()) }
}

// The first row that has all these cells; or none.
#let row-of(study, table, ..cells) = rows-of(study, table).find(row => cells.pos().all(cell => cell in row.values()))

// A mean from a row, and whether its interval includes no difference. The table has the interval.
#let quoted(row, mean: "Change (%)", interval: "95% interval", unit: "%") = {
  if row == none or row.at(mean) == "–" { return [an amount that this tier does not measure] }
  let doubt = if "*" in row.at(interval) [ (within the noise)]
  let sign = if unit != "" and row.at(mean).contains(regex("^\\d.*[1-9]|^[1-9]")) { "+" }
  [#sign#row.at(mean).replace("-", "−").replace("≥", "at least")#unit#doubt]
}

// Whether this tier has a table, figure, fact or comparison of that name.
#let has(study, name) = has-study(study) and (
  name in results.studies.at(study).facts
    or named(study, "tables", name) != none
    or named(study, "figures", name) != none
    or row-of(study, "effects", name) != none
)

#let number(row, column) = if row != none and row.at(column, default: "–") != "–" {
  float(row.at(column).replace(",", "").replace("−", "-"))
}

// A number without its sign, which the sentence gives in words.
#let amount(value, digits: 1) = if value == none [–] else {
  let (whole, ..part) = str(calc.round(calc.abs(value), digits: digits)).split(".")
  whole.replace(regex("(\\d)(\\d{3})$"), found => found.captures.join(","))
  if digits > 0 { "." + (part.sum(default: "") + "0" * digits).slice(0, digits) }
}

// For "at most", which rounding down would make false.
#let ceiling(value, digits: 1) = amount(if value != none { calc.ceil(value * calc.pow(10, digits) - 1e-9) / calc.pow(10, digits) }, digits: digits)

// Tests of a finding. Each gives none if a value was not measured.
#let below(first, second) = if none not in (first, second) { first < second }
#let every(..tests) = if none not in tests.pos() { tests.pos().all(test => test) }
#let direction(row) = if number(row, "Change (%)") != none and row.at("95% interval") != "–" {
  let is_clear = row.at("95% interval").contains(regex("to [^*]*$"))
  if not is_clear { "within the noise" } else if number(row, "Change (%)") < 0 { "lower" } else { "higher" }
}

// Prose that stands only while its test holds. A lapsed finding stops the build, unless the results are provisional.
#let finding(claim, holds, prose) = if holds == true { prose } else {
  if holds == false [#metadata(claim) <lapsed>]
  emph[These runs are too few or too short to tell whether #claim.]
}

#let fact(study, name) = results.studies.at(study).facts.at(name)

#let judged(study, subject) = results.studies.at(study).verdicts.find(v => v.subject == subject)

#let ruled-table(header, rows, align: left, columns: auto, roomy: false) = {
  set text(size: 8pt, number-width: "tabular")
  set par(justify: false)
  table(
    columns: if columns == auto { header.len() } else { columns },
    align: align,
    stroke: if roomy { (x: none, y: 0.3pt + luma(150)) } else { none },
    inset: (x: 3.5pt, y: if roomy { 4.5pt } else { 2.2pt }),
    table.hline(stroke: 0.7pt),
    table.header(..header.map(name => table.cell(strong(name)))),
    table.hline(stroke: 0.4pt),
    ..rows.flatten(),
    table.hline(stroke: 0.7pt),
  )
}

// Put into a caption, this enters the exhibit in the supplement's table of commands.
#let traced(kind, ..names) = context [#metadata((
  kind: repr(kind), number: counter(figure.where(kind: kind)).get().first(), names: names.pos(),
)) <exhibit>]

// The claims behind a study's verdicts on these subjects. The label is <STUDY-claims>.
#let claims-table(study, subjects, caption) = {
  let rows = subjects.map(subject => judged(study, subject).claims.enumerate().map(((index, claim)) => (
    if index == 0 { subject } else [],
    claim.statement,
    claim.evidence,
    if not claim.at("in_scope", default: true) [out of scope] else if claim.holds == none [undecided] else if claim.holds [holds] else [fails],
  )))
  let header = ("Published", "Finding", "Evidence", "Here")
  let body = ruled-table(header, rows, columns: (auto, 2fr, 3fr, auto))
  show figure: set block(breakable: true)
  [#figure(body, caption: caption + traced(table, study + "/verdicts"), kind: table) #label(study + "-claims")]
}

#let sources = (icecream: <wari2016>, lotsizing: <alipour2020>, yogurt: <samouilidou2023>, catering: <abderrabi2020>)
#let method-name = regex("(\\b[Tt]he |[Nn]eighbourhood )?\\b(hybrid|milp|cpsat|dp|flow|rf-fo|rf|dispatch|search|rule-[a-z]+)\\b")

// A caption has to stand alone, so it sets methods' names as code and says which paper it means.
// The protocol says once what the archive's captions repeat.
#let caption-of(study, found) = {
  let words = found.caption.replace(results.notes.work, "")
  words = words.replace(results.notes.effects, "Below 0 the first is better, and the protocol explains the columns.")
  let at = 0
  for name in words.matches(method-name).filter(name => name.captures.first() == none) {
    [#words.slice(at, name.start)#raw(name.text)]
    at = name.end
  }
  [#words.slice(at)]
  let source = sources.at(study.split("_").first(), default: none)
  if source != none and words.contains(regex("[Tt]he paper")) [ The paper is #cite(source, form: "prose").]
}

#let heading-of(column) = if column.starts-with(method-name) { column } else { upper(column.first()) + column.clusters().slice(1).join() }

// In a wide table the headings give way, so that no cell of the body has to wrap.
#let on-two-lines(words) = words.replace(regex(" (\\S+)$"), found => "\n" + found.captures.first())

// `columns` names those to show; `keep` gets each row as a dictionary from header to text.
#let found-table(study, name, found, columns: auto, keep: row => true, caption: auto) = {
  if found == none { return }
  let shown = if columns == auto { found.header } else { columns.filter(c => c in found.header) }
  let places = shown.map(column => found.header.position(header => header == column))
  let rows = found.rows.filter(row => keep(found.header.zip(row).to-dict()))
  let body = ruled-table(
    shown.map(heading-of).map(words => if shown.len() > 9 { on-two-lines(words) } else { words }),
    rows.map(row => places.map(place => row.at(place).replace(regex("^-"), "−"))),
    align: places.map(place => if found.numeric.at(place) { right + bottom } else { left + bottom }),
  )
  if caption == auto { caption = caption-of(study, found) }
  if study != "all" { caption += traced(table, study + "/" + name) }
  [#figure(body, caption: caption, kind: table) #label(study + "-" + name)]
}

// Some of a study's comparisons, each under words of our own. The label is <STUDY-effects>.
#let comparisons(study, rows, caption) = {
  let found = rows.pairs().map(((words, name)) => (words, row-of(study, "effects", name))).filter(pair => pair.last() != none)
  if found.len() == 0 { return }
  let columns = ("Instances", "Change (%)", "95% interval", "Median (%)")
  let cells = found.map(((words, row)) => (words, ..columns.map(column => row.at(column).replace(regex("^-"), "−"))))
  let body = ruled-table(("Comparison", ..columns), cells, align: (left, right, right, right, right))
  let note = if cells.flatten().any(cell => "*" in cell) [ An asterisk marks an interval that includes zero.]
  if cells.flatten().any(cell => "−100.00 to" in cell) { note += [ Intervals are cut off at −100%.] }
  [#figure(body, caption: caption + note + traced(table, study + "/effects"), kind: table) #label(study + "-effects")]
}

#let results-table(study, name, ..choice) = found-table(study, name, named(study, "tables", name), ..choice)

// A table from the leaderboard, which spans the studies. The label is <all-NAME>.
#let standings-table(name, credit: "") = if name in results.standings {
  let found = results.standings.at(name)
  found-table("all", name, found + (caption: found.caption + credit))
}

#let results-figure(study, name, width: 100%, placement: auto, caption: auto) = {
  let found = named(study, "figures", name)
  if found == none { return }
  let body = image("figures/" + study + "/" + name + ".pdf", width: width)
  if caption == auto { caption = caption-of(study, found) }
  [#figure(body, caption: caption + traced(image, study + "/" + name), placement: placement) #label(study + "-" + name + "-figure")]
}

// A study's results by name. A table, figure or reference that this tier lacks is left out.
#let doors(study) = {
  let refer(kind, name, ending) = if named(study, kind, name) != none {
    [ (#ref(label(study + "-" + name + ending)))]
  }
  (
    known: name => has(study, name),
    value: name => fact(study, name),
    row: row-of.with(study),
    effect: words => quoted(row-of(study, "effects", words)),
    size: (words, ..digits) => [#amount(number(row-of(study, "effects", words), "Change (%)"), ..digits)%],
    change: words => number(row-of(study, "effects", words), "Change (%)"),
    clearly: (words, way) => { let found = direction(row-of(study, "effects", words)); if found != none { found == way } },
    median: words => { let row = row-of(study, "effects", words); if row == none [not measured] else [#row.at("Median (%)").replace("-", "−")%] },
    verdict: subject => emph(judged(study, subject).outcome),
    tab: results-table.with(study),
    fig: results-figure.with(study),
    see: name => refer("tables", name, ""),
    see-fig: name => refer("figures", name, "-figure"),
  )
}

#let propositions = counter("proposition")
#let proposition(body) = block[
  #propositions.step()
  *Proposition #context propositions.display().* #emph(body)
]
#let proof(body) = block[_Proof._ #body #h(1fr) $square$]

#let algorithm(caption, steps) = figure(
  block(width: 100%, stroke: (y: 0.6pt), inset: (y: 5pt), {
    set align(left)
    set text(size: 9pt)
    set enum(numbering: "1.a.", spacing: 0.6em)
    steps
  }),
  caption: caption,
  kind: "algorithm",
  supplement: [Algorithm],
)

#let problems = ("icecream", "lotsizing", "yogurt", "catering")
#let reported = problems.filter(has-study).map(study => results.studies.at(study))
#let all-verdicts = reported.map(study => study.verdicts).flatten()

#let outcomes = ("reproduced", "reproduced in part", "trend holds", "trend differs", "not decided")
#let tally(..words) = all-verdicts.filter(verdict => verdict.outcome in words.pos()).len()
