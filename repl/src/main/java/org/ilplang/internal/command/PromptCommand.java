package org.ilplang.internal.command;

import java.io.IOException;
import org.ilplang.internal.prompt.PipedPrompt;
import org.ilplang.internal.prompt.Shell;
import org.ilplang.internal.prompt.TerminalPrompt;

/** {@code ilp} with no subcommand: the prompt. */
final class PromptCommand implements Subcommand {
    @Override
    public void declare(Usage usage) {
        usage.synopsis(
                        "ilp                    the prompt; with piped input, run its statements",
                        "       ilp FILE.ilp           run a script",
                        "       ilp COMMAND [OPTIONS]  `ilp COMMAND --help` says more")
                .description("%nA modelling language and a solver for linear and integer programs.%n")
                .footer(
                        "%nExit status: 0 done; 1 an error in the model or its data, or a failed assert; 2 wrong usage;",
                        "3 `ilp solve` has no solution. ILP_JAVA_OPTS passes flags to Java, such as -Xmx8g.");
        usage.flag("--json", "Print one JSON object a line for each solve, and nothing else.");
    }

    @Override
    public int run(Call call) {
        Shell shell = new Shell(call.engine(), call.console(), call.has("--json"), call.has("--quiet"));
        if (!call.console().isInteractive()) {
            call.interrupts().cancelWith(() -> {
                if (!shell.interrupt()) {
                    call.interrupts().finish(Exit.INTERRUPTED);
                }
            });
            boolean allWell = PipedPrompt.run(shell, call.console());
            return call.interrupts().hasArrived() ? Exit.INTERRUPTED : allWell ? Exit.DONE : Exit.ERROR;
        }
        try {
            TerminalPrompt.run(shell, Command.version());
            return Exit.DONE;
        } catch (IOException failure) {
            call.console().err("ilp: cannot use this terminal: " + failure.getMessage());
            return Exit.ERROR;
        }
    }
}
