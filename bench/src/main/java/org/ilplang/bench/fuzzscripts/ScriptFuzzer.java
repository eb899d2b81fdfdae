package org.ilplang.bench.fuzzscripts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ilplang.Diagnostic;
import org.ilplang.Engine;
import org.ilplang.IlpException;
import org.ilplang.Session;
import org.ilplang.Syntax;
import org.ilplang.bench.support.Scratch;

/** Checks that a damaged script gives a result or a clear error, and nothing else, when run, checked or typed. */
public final class ScriptFuzzer {
    private static final Pattern JARGON =
            Pattern.compile("java\\.|Exception|viable|mismatched|extraneous|<EOF>|\\bnull\\b|[A-Z]{4,}_[A-Z]+");
    private static final List<String> ODD = List.of(
            "0",
            "-1",
            "1e308",
            "1e-320",
            "0.5",
            "1/3",
            "inf",
            "-inf",
            "140737488355328",
            "\"\"",
            "{}",
            "[]",
            "*",
            "true",
            "(1, 2)",
            "{1: 2}",
            "[[1]]",
            "1..0",
            "𝑥",
            "\uD800",
            "\0",
            "\\",
            "\"",
            "/*",
            "\n",
            "\r",
            "result.gap",
            "==>");

    /** How many scripts ran and how many were refused, and each that did something else. */
    record Outcome(int ran, int refused, List<String> faults) {}

    private final Random random;
    private final List<List<String>> samples = new ArrayList<>();
    private final List<List<String>> sound = new ArrayList<>();

    private ScriptFuzzer(long seed) {
        random = new Random(seed);
    }

    public static void main(String[] arguments) throws IOException {
        int count = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 100_000;
        Outcome outcome = run(
                Path.of(System.getProperty("ilp.root", ".")),
                count,
                arguments.length > 1 ? Long.parseLong(arguments[1]) : 1);
        outcome.faults.stream().limit(20).forEach(System.out::println);
        System.out.println(count + " mutations: " + outcome.ran + " ran, " + outcome.refused
                + " refused with a clear error, " + outcome.faults.size() + " faults");
        System.exit(outcome.faults.isEmpty() ? 0 : 1);
    }

    static Outcome run(Path root, int count, long seed) throws IOException {
        ScriptFuzzer fuzzer = new ScriptFuzzer(seed);
        List<String> faults = new ArrayList<>();
        int ran = 0;
        try (Scratch scratch = new Scratch()) {
            fuzzer.readSamples(root.resolve("runtime/src/test/resources/language"), scratch);
            Engine engine = Engine.builder()
                    .allowWriting(scratch.file(""))
                    .maxSteps(20_000)
                    .maxSize(20_000)
                    .maxTime(Duration.ofSeconds(1))
                    .build();
            for (int i = 0; i < count; i++) {
                String script = fuzzer.mutation();
                try {
                    ran += runs(engine, script, i % 4) ? 1 : 0;
                } catch (RuntimeException | StackOverflowError e) {
                    faults.add("mutation " + i + ": " + e + " at "
                            + Stream.of(e.getStackTrace()).limit(4).toList() + "\n" + script);
                }
            }
        }
        return new Outcome(ran, count - ran - faults.size(), faults);
    }

    private void readSamples(Path folder, Scratch scratch) throws IOException {
        Files.createDirectory(scratch.file("data"));
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                if (!folder.equals(file.getParent())) {
                    Files.copy(file, scratch.file(folder.relativize(file).toString()));
                } else if (file.toString().endsWith(".ilp")) {
                    for (String script : Files.readString(file).split("(?m)^# ---\\R", -1)) {
                        samples.add(pieces(script));
                        if (!file.toString().endsWith("errors.ilp")) {
                            sound.add(pieces(script));
                        }
                    }
                }
            }
        }
    }

    /** Each piece is a token with the space before it. */
    private static List<String> pieces(String script) {
        List<String> pieces = new ArrayList<>();
        int at = 0;
        for (Syntax.Token token : Syntax.tokens(script)) {
            pieces.add(script.substring(at, token.end()));
            at = token.end();
        }
        return pieces;
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** Most changes keep the syntax right, so that they reach the later stages. */
    private String mutation() {
        List<String> pieces = new ArrayList<>(any(random.nextBoolean() ? samples : sound));
        for (int changes = 1 + random.nextInt(2); changes > 0 && !pieces.isEmpty(); changes--) {
            int at = random.nextInt(pieces.size());
            switch (random.nextInt(10)) {
                case 0 -> pieces.remove(at);
                case 1 -> pieces.add(at, any(any(samples)));
                case 2 -> pieces.add(at, any(ODD));
                case 3 ->
                    pieces.subList(at, Math.min(pieces.size(), at + random.nextInt(12)))
                            .clear();
                case 4 -> pieces.addAll(pieces.subList(0, at).lastIndexOf(";") + 1, any(samples));
                default -> replaceOperand(pieces, at);
            }
        }
        return String.join("", pieces);
    }

    private void replaceOperand(List<String> pieces, int from) {
        List<Integer> operands = new ArrayList<>();
        for (int at = 1; at < pieces.size(); at++) {
            if (!pieces.get(at).contains("\n")
                    && pieces.get(at).matches(" *[\\w\"].*")
                    && pieces.get(at - 1).matches(" *(\\W+|in|print)")) {
                operands.add(at);
            }
        }
        if (operands.isEmpty()) {
            pieces.set(from, any(ODD));
        } else {
            pieces.set(any(operands), " " + (random.nextBoolean() ? any(ODD) : pieces.get(any(operands))));
        }
    }

    private static boolean runs(Engine engine, String script, int way) {
        Session session = engine.newSession();
        try {
            if (way == 0) {
                Syntax.isComplete(script);
                session.evaluate("t.ilp", script);
                session.evaluate("t.ilp", script);
            } else if (way == 1) {
                List<Diagnostic> found =
                        engine.compile("t.ilp", script).newSession().check();
                found.forEach(ScriptFuzzer::requireClear);
                return found.stream().noneMatch(one -> one.severity() == Diagnostic.Severity.ERROR);
            } else {
                engine.compile("t.ilp", script).newSession().run();
            }
            return true;
        } catch (IlpException refused) {
            refused.diagnostics().forEach(ScriptFuzzer::requireClear);
            return false;
        } finally {
            session.completions(script.substring(0, script.length() / 2));
            session.declarations();
            session.script();
            session.undo();
        }
    }

    private static void requireClear(Diagnostic diagnostic) {
        if (diagnostic.position().isEmpty()
                || JARGON.matcher(diagnostic.message()).find()) {
            throw new IllegalStateException("an unclear message: " + diagnostic);
        }
    }
}
