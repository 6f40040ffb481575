"""Drives the tool-info module as BenchExec does. BenchExec itself is stood in for, as Debian 12 has no package of it."""

import importlib
import subprocess
import sys
from types import SimpleNamespace as Stub
from xml.etree import ElementTree

result = Stub(RESULT_TRUE_PROP="true", RESULT_FALSE_PROP="false", RESULT_UNKNOWN="unknown", RESULT_ERROR="ERROR")
sys.modules["benchexec"] = Stub(result=result)
sys.modules["benchexec.tools.template"] = Stub(BaseTool2=object)
sys.path.insert(0, "src/dist/share/benchexec")

CASES = {
    "linearize.xml": [("doubling", "true"), ("tree", "false"), ("missing", "ERROR")],
    "linearize-model.xml": [("counter", "true")],
}
limits = Stub(walltime=None, cputime=1800, cpu_cores=8, memory=30 * 10**9)

for file, cases in CASES.items():
    definition = ElementTree.parse(f"src/dist/share/benchexec/{file}").getroot()
    assert definition.find(".//propertyfile") is None
    tool = importlib.import_module(definition.get("tool")).Tool()
    options = [option.get("name") for option in definition.iter("option")]
    for name, expected in cases:
        task = Stub(single_input_file=f"src/dist/share/examples/{name}.smt2")
        command = tool.cmdline("linearize", options, task, limits)
        assert "--timeout 223.0 --jobs 8 --memory 28610" in " ".join(command), command
        done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False)
        found = tool.determine_result(Stub(exit_code=Stub(value=done.returncode), output=done.stdout.splitlines()))
        assert found == expected, (name, found)
        assert ("(define-fun count " in done.stdout) == ("--model" in options), done.stdout
