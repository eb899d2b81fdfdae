package org.ilplang.internal.command;

import org.ilplang.Engine;
import org.ilplang.internal.console.MethodList;

/** {@code ilp methods}. */
final class MethodsCommand implements Subcommand {
    @Override
    public void declare(Usage usage) {
        usage.description("List each method, what it accepts, and its options.");
        usage.flag("--json", "Print one JSON object a line for each method.");
    }

    @Override
    public int run(Call call) {
        Engine engine = call.engine();
        if (call.has("--json")) {
            engine.methods().forEach(method -> call.console().out(MethodList.json(engine, method)));
        } else {
            call.console()
                    .out(MethodList.text(
                            engine, engine.methods(), call.console().outPalette()));
        }
        return Exit.DONE;
    }
}
