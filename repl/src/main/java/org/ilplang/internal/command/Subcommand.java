package org.ilplang.internal.command;

/** One job of the command. */
interface Subcommand {
    /** Adds its description, arguments and flags. */
    void declare(Usage usage);

    /** Does the job, and returns the exit status. */
    int run(Call call);
}
