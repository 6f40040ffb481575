<?xml version="1.0"?>
<!--
  CHC-COMP's model track: sat is followed by a define-fun for every declared predicate.
  Put this file beside a checkout of the CHC-COMP benchmarks in a folder named "benchmarks".
  It names no property file: with one, BenchExec refuses the tasks whose expected verdict is "inconsistent".
  BV-Lin is new in 2026, and the 2025 tasks have no BV-Lin.set. BenchExec warns of a missing set and goes on,
  but it stops on an empty one, so do not create that file.
-->
<benchmark tool="toolinfo.linearize" timelimit="30 min" memlimit="30 GB" cpuCores="8">
  <option name="--solve"/>
  <option name="--model"/>
  <rundefinition name="CHC-COMP-model">
    <tasks name="LIA-Lin"><includesfile>benchmarks/LIA-Lin.set</includesfile></tasks>
    <tasks name="LIA"><includesfile>benchmarks/LIA.set</includesfile></tasks>
    <tasks name="LIA-Lin-Arrays"><includesfile>benchmarks/LIA-Lin-Arrays.set</includesfile></tasks>
    <tasks name="LIA-Arrays"><includesfile>benchmarks/LIA-Arrays.set</includesfile></tasks>
    <tasks name="ADT-LIA"><includesfile>benchmarks/ADT-LIA.set</includesfile></tasks>
    <tasks name="ADT-LIA-Arrays"><includesfile>benchmarks/ADT-LIA-Arrays.set</includesfile></tasks>
    <tasks name="BV-Lin"><includesfile>benchmarks/BV-Lin.set</includesfile></tasks>
    <tasks name="BV"><includesfile>benchmarks/BV.set</includesfile></tasks>
    <tasks name="LRA-Lin"><includesfile>benchmarks/LRA-Lin.set</includesfile></tasks>
  </rundefinition>
</benchmark>
