package org.ilplang.internal.command;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ilplang.Engine;
import org.ilplang.IlpException;
import org.ilplang.LimitException;
import org.ilplang.internal.console.Cells;
import org.ilplang.internal.console.Console;
import org.ilplang.internal.console.Errors;
import org.ilplang.internal.console.OnDemandMethod;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Picks the subcommand, reads its flags, and turns every failure into a message and an exit status. */
final class Command {
    private final Map<String, Subcommand> subcommands = new LinkedHashMap<>();
    private final Console console;
    private final Interrupts interrupts;
    private String name = "ilp";

    Command(Console console, Interrupts interrupts) {
        this.console = console;
        this.interrupts = interrupts;
        subcommands.put("run", new RunCommand());
        subcommands.put("solve", new SolveCommand());
        subcommands.put("check", new CheckCommand());
        subcommands.put("convert", new ConvertCommand());
        subcommands.put("sweep", new SweepCommand());
        subcommands.put("methods", new MethodsCommand());
        subcommands.put("completion", new CompletionCommand(this::whole));
        // picocli would load these by reflection at each start.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time|nio).*");
        System.setProperty("picocli.disable.closures", "true");
    }

    /** Returns the exit status. */
    int run(String... arguments) {
        try {
            return dispatch(new ArrayList<>(List.of(arguments)));
        } catch (ParameterException wrong) {
            boolean hasGuess = wrong instanceof UnmatchedArgumentException unknown
                    && unknown.isUnknownOption()
                    && !unknown.getSuggestions().isEmpty();
            String message = String.valueOf(wrong.getMessage());
            return usage(Character.toLowerCase(message.charAt(0))
                    + message.substring(1)
                    + (hasGuess ? guess(((UnmatchedArgumentException) wrong).getSuggestions()) : ""));
        } catch (UsageException wrong) {
            return usage(String.valueOf(wrong.getMessage()));
        } catch (IlpException failure) {
            Errors.show(failure, console);
            boolean isCancelled =
                    failure instanceof LimitException limit && limit.limit() == LimitException.Limit.CANCELLED;
            return isCancelled ? Exit.INTERRUPTED : Exit.ERROR;
        } catch (Console.OutputLost lost) {
            if (String.valueOf(lost.getMessage()).contains("pipe")) {
                return Exit.BROKEN_PIPE;
            }
            console.err("ilp: cannot write to standard output: " + lost.getMessage());
            return Exit.ERROR;
        } catch (RuntimeException | Error failure) {
            Errors.showUnexpected(failure, console);
            return Exit.ERROR;
        } finally {
            console.clearStatus();
        }
    }

    private static String guess(List<String> words) {
        return "\n   did you mean " + String.join(" or ", words) + "?";
    }

    private int usage(String message) {
        console.err(console.errPalette().bad(name + ":") + " " + Cells.harmless(message) + "\n   `" + name
                + " --help` shows how to call it");
        return Exit.USAGE;
    }

    private int dispatch(List<String> words) {
        if (!words.isEmpty() && words.get(0).equals("help")) {
            words.remove(0);
            words.add("--help");
        }
        int at = firstOperand(words);
        Subcommand subcommand = new PromptCommand();
        if (at < words.size()) {
            String verb = subcommands.containsKey(words.get(at)) ? words.remove(at) : impliedBy(words.get(at));
            subcommand = Objects.requireNonNull(subcommands.get(verb));
            name = "ilp " + verb;
        }
        CommandLine line = line(name, subcommand);
        ParseResult parsed = line.parseArgs(words.toArray(new String[0]));
        if (parsed.isUsageHelpRequested()) {
            Ansi ansi = console.outPalette().isOn() ? Ansi.ON : Ansi.OFF;
            console.out(
                    (name.equals("ilp") ? whole() : line).getUsageMessage(ansi).stripTrailing());
            return Exit.DONE;
        }
        if (parsed.isVersionHelpRequested()) {
            console.out("ilp " + version());
            return Exit.DONE;
        }
        Engine.Builder engine = Engine.builder().allowEverything();
        OnDemandMethod.all().forEach(engine::method);
        return subcommand.run(new Call(parsed, console, engine.build(), interrupts));
    }

    /** Flags may come before the subcommand or the script. */
    private static int firstOperand(List<String> words) {
        int at = 0;
        while (at < words.size() && words.get(at).startsWith("-")) {
            at += words.get(at).equals("--set") || words.get(at).equals("--report") ? 2 : 1;
        }
        return at;
    }

    private String impliedBy(String word) {
        if (word.contains(".") || word.contains("/") || Files.isRegularFile(path(word))) {
            return "run";
        }
        List<String> near = new UnmatchedArgumentException(whole(), List.of(word)).getSuggestions();
        throw new UsageException("there is no command `" + word + "`"
                + (near.isEmpty()
                        ? "; there are " + String.join(", ", subcommands.keySet())
                        : guess(List.of(near.get(0)))));
    }

    /** Only help and completion need every subcommand declared. */
    CommandLine whole() {
        CommandLine whole = line("ilp", new PromptCommand());
        subcommands.forEach((verb, subcommand) -> whole.addSubcommand(verb, line(verb, subcommand)));
        return whole;
    }

    private static CommandLine line(String name, Subcommand subcommand) {
        CommandSpec spec = CommandSpec.create().name(name);
        spec.usageMessage()
                .sortOptions(false)
                .abbreviateSynopsis(true)
                .width(100)
                .longOptionsMaxWidth(24);
        subcommand.declare(spec);
        spec.addOption(OptionSpec.builder("-q", "--quiet")
                .description("Leave out progress and solve summaries.")
                .build());
        spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build());
        spec.addOption(OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Show the version.")
                .build());
        return new CommandLine(spec)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .registerConverter(Path.class, Command::path)
                .registerConverter(Double.class, Command::number);
    }

    private static Path path(String text) {
        try {
            return Path.of(text);
        } catch (InvalidPathException invalid) {
            throw new UsageException("`" + text + "` cannot name a file here; if it is not ASCII, use a UTF-8 locale");
        }
    }

    private static Double number(String text) {
        if (text.equals("inf")) {
            return Double.POSITIVE_INFINITY;
        }
        if (!text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")) {
            throw new TypeConversionException("`" + text + "` is not a number");
        }
        return Double.valueOf(text);
    }

    static String version() {
        try (InputStream in = Objects.requireNonNull(Command.class.getResourceAsStream("version.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
