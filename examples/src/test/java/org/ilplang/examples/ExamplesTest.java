package org.ilplang.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.ilplang.Engine;
import org.ilplang.Result;
import org.ilplang.form.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each model in this folder and compares what it prints with its file in expected/; and those in papers/. */
class ExamplesTest {
    private static final Engine ENGINE = Engine.builder().allowEverything().build();

    private static final Map<String, String> PAPERS = Map.ofEntries(
            Map.entry("adaptive-4-1", "optimal 4.0"),
            Map.entry("adaptive-5-1", "optimal 29.0"),
            Map.entry("allocation", "optimal 50.0"),
            Map.entry("edges-3-3", "feasible 40.0"),
            Map.entry("edges-3-4", "feasible 39.0"),
            Map.entry("frobenius", "infeasible"),
            Map.entry("hyperplane-4", "optimal 1.0"),
            Map.entry("interval-1", "optimal 1.0"),
            Map.entry("interval-2", "optimal 29.0"));

    static List<String> models() throws IOException {
        return namesIn(Path.of("."));
    }

    static List<String> papers() throws IOException {
        return namesIn(Path.of("papers"));
    }

    private static List<String> namesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".ilp"))
                    .map(name -> name.substring(0, name.length() - ".ilp".length()))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("models")
    void printsWhatIsExpected(String name) throws IOException {
        Transcript transcript = new Transcript();
        ENGINE.compile(Path.of(name + ".ilp")).newSession().listener(transcript).run();
        assertEquals(Files.readString(Path.of("expected", name + ".txt")).replace("\r\n", "\n"), transcript.take());
    }

    @ParameterizedTest
    @MethodSource("papers")
    void reachesThePapersAnswer(String name) {
        Result result = ENGINE.compile(Path.of("papers", name + ".ilp"))
                .newSession()
                .run()
                .orElseThrow();
        String found = result.status() == Status.INFEASIBLE
                ? "infeasible"
                : result.status().name().toLowerCase(Locale.ROOT) + " " + result.objective();
        assertEquals(PAPERS.get(name), found);
    }

    @Test
    void theListNamesEveryModel() throws IOException {
        String list = Files.readString(Path.of("README.md"));
        for (String name : models()) {
            assertTrue(list.contains("(" + name + ".ilp)"), name);
        }
    }
}
