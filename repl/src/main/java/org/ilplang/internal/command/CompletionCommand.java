package org.ilplang.internal.command;

import java.util.function.Supplier;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** {@code ilp completion}. */
final class CompletionCommand implements Subcommand {
    private final Supplier<CommandLine> whole;

    CompletionCommand(Supplier<CommandLine> whole) {
        this.whole = whole;
    }

    @Override
    public void declare(CommandSpec spec) {
        spec.usageMessage()
                .description("Print a script that completes this command in bash and zsh.")
                .footer("%nExample: source <(ilp completion)");
    }

    @Override
    public int run(Call call) {
        call.console().out(AutoComplete.bash("ilp", whole.get()));
        return Exit.DONE;
    }
}
