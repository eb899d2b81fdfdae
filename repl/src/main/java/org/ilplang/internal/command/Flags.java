package org.ilplang.internal.command;

import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Declares arguments and flags. */
final class Flags {
    private Flags() {}

    /** Adds the next argument, which must be given. */
    static void argument(CommandSpec spec, String label, Class<?> type, String description) {
        spec.addPositional(PositionalParamSpec.builder()
                .index(String.valueOf(spec.positionalParameters().size()))
                .arity("1")
                .required(true)
                .paramLabel(label)
                .type(type)
                .description(description)
                .build());
    }

    /** Adds a flag that takes no value. */
    static void flag(CommandSpec spec, String name, String description) {
        spec.addOption(OptionSpec.builder(name).description(description).build());
    }

    /** Adds a flag that takes one value. */
    static void option(CommandSpec spec, String name, String label, Class<?> type, String description) {
        spec.addOption(OptionSpec.builder(name)
                .paramLabel(label)
                .type(type)
                .description(description)
                .build());
    }

    /** Adds a flag that takes one text, and may be repeated. */
    static void repeated(CommandSpec spec, String name, String label, String description) {
        spec.addOption(OptionSpec.builder(name)
                .paramLabel(label)
                .type(List.class)
                .auxiliaryTypes(String.class)
                .description(description)
                .build());
    }

    /** Adds {@code --report}, which {@link Call#reportFile} reads. */
    static void report(CommandSpec spec, String about) {
        option(spec, "--report", "FILE.html", Path.class, "Write a web page about " + about + ".");
    }

    /** Adds {@code --set}, which {@link Call#script} applies. */
    static void set(CommandSpec spec) {
        repeated(
                spec,
                "--set",
                "NAME=VALUE",
                "Replace a parameter, as in rate=90 or 'demand[Avon]=25'. May be repeated.");
    }
}
