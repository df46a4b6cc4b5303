title: Replanning against planning afresh

x-icecream: &icecream
  experiment: icecream
  set: icecream/disruptions
  methods:
    - {method: replan, label: replan, options: {from_time: 60}, previous: dp}
    - {method: replan, label: afresh, options: {from_time: 60, afresh: true}, previous: dp}
x-lotsizing: &lotsizing
  experiment: lotsizing
  set: lotsizing/disruptions
  methods: &by-day
    - {method: replan, label: replan, options: {from_day: 3}, previous: hybrid}
    - {method: replan, label: afresh, options: {from_day: 3, afresh: true}, previous: hybrid}
x-yogurt: &yogurt {experiment: yogurt, set: yogurt/disruptions, methods: *by-day}
x-catering: &catering
  experiment: catering
  set: catering/disruptions
  methods:
    - {method: replan, label: replan, options: {from_time: 6}, previous: hybrid}
    - {method: replan, label: afresh, options: {from_time: 6, afresh: true}, previous: hybrid}

tiers:
  quick:
    - {<<: *icecream, where: {number: 50, event: breakdown}, time_limit_s: 1}
    - {<<: *lotsizing, where: {plant: small, event: breakdown, instance_seed: 1}, time_limit_s: 1}
    - {<<: *yogurt, where: {plant: krikri-like, event: outage, instance_seed: 1}, time_limit_s: 1}
    - {<<: *catering, where: {event: breakdown, instance_seed: 0}, time_limit_s: 1}
  full:
    - {<<: *icecream, where: {event: [breakdown, rush-order]}, work_limit: 5}
    - {<<: *lotsizing, where: {plant: large}, work_limit: 5}
    - {<<: *yogurt, where: {plant: tyras-like, event: [outage, new-orders]}, work_limit: 5}
    - {<<: *catering, work_limit: 5}
  original:
    - {<<: *icecream, time_limit_s: 5}
    - {<<: *lotsizing, time_limit_s: 5, seeds: [0, 1, 2]}
    - {<<: *yogurt, time_limit_s: 5, seeds: [0, 1, 2]}
    - {<<: *catering, time_limit_s: 5, seeds: [0, 1, 2]}
