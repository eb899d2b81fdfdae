package org.ilplang.internal.command;

import picocli.CommandLine.Model.CommandSpec;

/** One job of the command. Its flags are declared in code, as reading annotations would slow every start. */
interface Subcommand {
    /** Adds its description, arguments and flags. */
    void declare(CommandSpec spec);

    /** Does the job, and returns the exit status. */
    int run(Call call);
}
