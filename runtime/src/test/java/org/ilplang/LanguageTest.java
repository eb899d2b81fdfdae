package org.ilplang;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs each script in src/test/resources/language, and compares what it prints, warnings and errors too, with the .out
 * file beside it. A line "# ---" starts a new script. What was printed is left in target/language.
 */
class LanguageTest {
    static final Path SAMPLES = Path.of("src/test/resources/language");

    static List<Path> scripts() throws IOException {
        try (Stream<Path> files = Files.list(SAMPLES)) {
            return files.filter(file -> file.toString().endsWith(".ilp"))
                    .sorted()
                    .toList();
        }
    }

    @TestFactory
    Stream<DynamicTest> printsWhatIsExpected(@TempDir Path folder) throws IOException {
        Files.createDirectory(folder.resolve("data"));
        try (Stream<Path> data = Files.list(SAMPLES.resolve("data"))) {
            for (Path file : data.toList()) {
                Files.copy(file, folder.resolve("data").resolve(file.getFileName()));
            }
        }
        Engine engine = Engine.builder().allowWriting(folder).build();
        return scripts().stream()
                .map(script -> DynamicTest.dynamicTest(script.getFileName().toString(), () -> compare(engine, script)));
    }

    private static void compare(Engine engine, Path script) throws IOException {
        List<String> outputs = new ArrayList<>();
        for (String source : Files.readString(script).split("(?m)^# ---\\R", -1)) {
            outputs.add(Transcript.of(() -> engine.compile("t.ilp", source)));
        }
        String actual = String.join("---\n", outputs);
        String name = script.getFileName().toString().replace(".ilp", ".out");
        Files.writeString(Files.createDirectories(Path.of("target/language")).resolve(name), actual);
        assertEquals(Files.readString(script.resolveSibling(name)).replace("\r\n", "\n"), actual);
    }
}
