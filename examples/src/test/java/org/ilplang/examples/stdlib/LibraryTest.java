package org.ilplang.examples.stdlib;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ilplang.IlpException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds of the library as a whole: it is listed, it is documented, and it names each misuse at the user's line. */
class LibraryTest {
    private static final Path SOURCES = Path.of("../stdlib/src/main/resources/org/ilplang/stdlib");
    private static final Pattern PUBLIC = Pattern.compile("(?m)^(?:block|function) ([a-z]\\w*)\\(");

    static List<String> modules() throws IOException {
        return Files.readAllLines(SOURCES.resolve("modules.txt"));
    }

    /** Each line has a call, a tab, and words that its error must hold. */
    static List<String> misuses() throws IOException {
        return Files.readAllLines(Path.of("src/test/resources/misuse.tsv"));
    }

    @Test
    void everyModuleIsListed() throws IOException {
        try (Stream<Path> files = Files.list(SOURCES)) {
            assertEquals(
                    modules(),
                    files.map(file -> file.getFileName().toString())
                            .filter(name -> name.endsWith(".ilp"))
                            .map(name -> name.replace(".ilp", ""))
                            .sorted()
                            .toList());
        }
    }

    @ParameterizedTest
    @MethodSource("modules")
    void theManualListsEveryPublicName(String module) throws IOException {
        String row = Files.readAllLines(Path.of("../docs/stdlib.md")).stream()
                .filter(line -> line.startsWith("| [`std." + module + "`]"))
                .findFirst()
                .orElseThrow();
        String names = PUBLIC.matcher(Files.readString(SOURCES.resolve(module + ".ilp")))
                .results()
                .map(found -> "`" + found.group(1) + "`")
                .collect(Collectors.joining(", "));
        assertEquals(names, row.split("\\|", -1)[2].strip());
    }

    @ParameterizedTest
    @MethodSource("misuses")
    void misuseIsNamed(String line) throws IOException {
        String[] parts = line.split("\t", -1);
        String script =
                modules().stream().map(module -> "import std." + module + ";").collect(Collectors.joining())
                        + "var flag binary; var whole integer in [0, 5]; var real in [0, 1]; var free;\nuse " + parts[0]
                        + ";\nsolve;";
        String message = assertThrows(
                        IlpException.class,
                        () -> Enumeration.ENGINE.compile(script).newSession().run())
                .getMessage();
        String first = message.lines().findFirst().orElseThrow();
        assertTrue(first.startsWith("model:2:1: ") && first.contains(parts[1]), message);
    }
}
