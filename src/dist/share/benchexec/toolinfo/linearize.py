"""BenchExec tool-info module for linearize --solve."""

import os

from benchexec import result
from benchexec.tools.template import BaseTool2

# Time kept back from the limit, so that linearize answers before BenchExec kills it.
MARGIN_SECONDS = 2
# The least that --memory takes.
LEAST_MEGABYTES = 1000


class Tool(BaseTool2):
    """Reports sat as true and unsat as false, as CHC-COMP does."""

    REQUIRED_PATHS = ["bin", "lib", "solvers", "solvers.properties"]

    def name(self):
        return "linearize"

    def executable(self, tool_locator):
        return tool_locator.find_executable("linearize", subdir="bin")

    def program_files(self, executable):
        return self._program_files_from_executable(executable, self.REQUIRED_PATHS, parent_dir=True)

    def version(self, executable):
        return self._version_from_tool(executable, line_prefix="linearize")

    def cmdline(self, executable, options, task, rlimits):
        given = {option.split("=")[0] for option in options}
        command = [executable, *options]
        if "--solve" not in given:
            command.append("--solve")
        cores = rlimits.cpu_cores or len(os.sched_getaffinity(0))
        # The CPU-time limit counts all cores, and the portfolio keeps them all busy.
        limits = [limit for limit in (rlimits.walltime, (rlimits.cputime or 0) / cores) if limit]
        if limits and "--timeout" not in given:
            command += ["--timeout", f"{max(min(limits) / 2, min(limits) - MARGIN_SECONDS):.1f}"]
        if "--jobs" not in given:
            command += ["--jobs", str(cores)]
        if rlimits.memory and "--memory" not in given:
            command += ["--memory", str(max(LEAST_MEGABYTES, rlimits.memory >> 20))]
        return [*command, "--", task.single_input_file]

    def determine_result(self, run):
        if run.exit_code.value == 0:
            # Warnings share the log with the verdict.
            for line in run.output:
                if line.strip() == "sat":
                    return result.RESULT_TRUE_PROP
                if line.strip() == "unsat":
                    return result.RESULT_FALSE_PROP
            return result.RESULT_UNKNOWN
        return result.RESULT_ERROR
