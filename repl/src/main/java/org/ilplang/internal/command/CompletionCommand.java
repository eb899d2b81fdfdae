package org.ilplang.internal.command;

import java.util.Map;

/** {@code ilp completion}. */
final class CompletionCommand implements Subcommand {
    private final Map<String, Subcommand> subcommands;

    CompletionCommand(Map<String, Subcommand> subcommands) {
        this.subcommands = subcommands;
    }

    @Override
    public void declare(Usage usage) {
        usage.description("Print a script that completes this command in bash and zsh.")
                .footer("%nExample: source <(ilp completion)");
    }

    @Override
    public int run(Call call) {
        call.console().out(FullParser.completion(subcommands));
        return Exit.DONE;
    }
}
