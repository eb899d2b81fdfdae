package org.ilplang.bench.fuzzfiles;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.ilplang.bench.support.Scratch;
import org.ilplang.internal.modelfiles.ModelFiles;
import org.ilplang.internal.source.Finding;
import org.ilplang.internal.source.InputException;
import org.ilplang.internal.tables.TableQuery;
import org.ilplang.internal.tables.Tables;

/** Checks that a damaged file gives a result or a clear error, and nothing else. */
public final class FileFuzzer {
    private static final List<List<String>> SAMPLES =
            List.of(List.of("fixed.mps", "free.mps"), List.of("model.lp"), List.of("long.csv", "wide.csv"));

    /** How many files were read and how many refused, and each that did something else. */
    record Outcome(int read, int refused, List<String> faults) {}

    private FileFuzzer() {}

    public static void main(String[] arguments) throws IOException {
        int count = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 100_000;
        Outcome outcome = run(count, arguments.length > 1 ? Long.parseLong(arguments[1]) : 1);
        outcome.faults.stream().limit(20).forEach(System.out::println);
        System.out.println(count + " mutations each of MPS, LP and tables: " + outcome.read + " read, "
                + outcome.refused + " refused with a clear error, " + outcome.faults.size() + " faults");
        System.exit(outcome.faults.isEmpty() ? 0 : 1);
    }

    static Outcome run(int countOfEach, long seed) throws IOException {
        Random random = new Random(seed);
        List<String> faults = new ArrayList<>();
        int read = 0;
        int refused = 0;
        try (Scratch scratch = new Scratch()) {
            for (List<String> names : SAMPLES) {
                for (String name : names) {
                    byte[] sample = sample(name);
                    read(scratch, name, sample);
                    for (int i = 0; i < countOfEach / names.size(); i++) {
                        try {
                            read(scratch, name, Mutator.mutate(sample, random));
                            read++;
                        } catch (RuntimeException | StackOverflowError e) {
                            if (e instanceof InputException error
                                    && isClear(error.findings().get(0), name)) {
                                refused++;
                            } else {
                                faults.add(name + ", mutation " + i + ": " + e + " at "
                                        + List.of(e.getStackTrace()).stream()
                                                .limit(4)
                                                .toList());
                            }
                        }
                    }
                }
            }
        }
        return new Outcome(read, refused, faults);
    }

    private static byte[] sample(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(FileFuzzer.class.getResourceAsStream(name))) {
            return in.readAllBytes();
        }
    }

    private static boolean isClear(Finding error, String name) {
        return error.file().equals(name)
                && error.line() >= 0
                && error.column() >= 0
                && error.message().length() < 400
                && !error.message().matches("(?s).*(Exception|null|java\\.|\n).*");
    }

    private static void read(Scratch scratch, String name, byte[] bytes) throws IOException {
        Files.deleteIfExists(scratch.file(name));
        Path file = Files.write(scratch.file(name), bytes);
        if (!name.endsWith(".csv")) {
            ModelFiles.read(file, name, warning -> {}, () -> false);
            return;
        }
        boolean wide = name.equals("wide.csv");
        TableQuery query = new TableQuery(
                "", List.of(name), Map.of(), List.of("plant", wide ? "*" : "market"), wide ? null : "km");
        new Tables(List.of()).read(query, scratch, entry -> {
            entry.otherKey(0);
            entry.otherKey(1);
            if (Double.isNaN(entry.value())
                    || (Double.isFinite(entry.value()) && entry.exactValue().doubleValue() != entry.value())) {
                throw new IllegalStateException("the value " + entry.value() + " is not its own fraction");
            }
        });
    }
}
