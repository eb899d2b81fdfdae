package org.ilplang.internal.command;

import org.ilplang.internal.console.Console;

/** The entry point of the {@code ilp} command. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        Interrupts interrupts = new Interrupts();
        Runtime.getRuntime().addShutdownHook(new Thread(interrupts, "ilp-interrupt"));
        int status = new Command(Console.system(), interrupts).run(arguments);
        interrupts.finish(status);
        System.exit(status);
    }
}
