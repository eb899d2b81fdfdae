package org.ilplang.internal.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PipedInputTest {
    @TempDir
    Path folder;

    private static void assertPrints(String expected, String input) {
        assertEquals(new Outcome(0, expected, ""), Outcome.piping(input, "-q"));
    }

    @Test
    void semicolonsAreOptional() {
        assertPrints("4\n6\n", "param a = 3\na + 1\n2a");
        assertPrints("2\n-3\n", "1 + 1\n-3\n");
    }

    @Test
    void aStatementGoesOnOverLines() {
        assertPrints("7\n", "param a = 3\n   # why\n   + 4;\nprint a;\n");
        assertPrints("7\n", "param a = 3\n+ 4;\nprint a;\n");
        assertPrints("2\n", "if (1 > 2) {\n print 1;\n}\nelse {\n print 2;\n}\n");
        assertPrints("3\n", "set S = {1,\n2,\n3}\n/* a\n comment */\ncard(S)\n");
        assertPrints("1\n", "var x\n  binary;\nmaximize x;\nsolve\n  using auto;\nx\n");
    }

    @Test
    void aDeclarationMayUseALaterOne() {
        assertPrints("6\n", "param a = 2b # twice\nparam b = 3\na\n");
    }

    @Test
    void anErrorNamesItsLineAndLosesNothingElse() {
        Outcome outcome =
                Outcome.piping("param a = 1;\n\nparam b = nope;\nparam c = 2;\n1 +* 2\nprint a, c;\nprint (1 +");
        assertEquals(1, outcome.status());
        assertEquals("1 2\n", outcome.out());
        assertEquals(
                List.of("stdin:3", "stdin:5", "stdin:7"),
                outcome.err()
                        .lines()
                        .filter(line -> line.startsWith("stdin"))
                        .map(line -> line.substring(0, 7))
                        .toList());
    }

    @Test
    void readsWhatWindowsPipes() {
        assertPrints("é\n", "\uFEFFprint \"é\"\r\n");
        assertEquals(
                "é\n",
                Outcome.piping("\uFEFFprint \"é\"\r\n".getBytes(StandardCharsets.UTF_16LE))
                        .out());
    }

    @Test
    void listsUndoesResetsAndQuits() {
        assertPrints("1\nparam a = 1;\n", "param a = 1\nlet a = 2\n:undo\na\n:list\n:reset\n:list\n:q\nprint 3\n");
        Outcome wrong = Outcome.piping(":l\n:save\n:help zzz\n:list zed\n:compare\n");
        assertEquals(1, wrong.status());
        assertEquals(10, wrong.err().lines().count(), wrong.err());
    }

    @Test
    void savingNeverReplacesAHandWrittenFileUnasked() throws IOException {
        Path model = Outcome.file(folder, "my model.ilp", Outcome.SMALL);
        assertEquals(1, Outcome.piping("param a = 1\n:save " + model).status());
        assertEquals(Outcome.SMALL, Files.readString(model));
        assertPrints("plan 6 0\n", ":load \"" + model + "\"\nlet room = 8\n:save! " + model + "\n:save " + model);
        assertEquals("x = 2\ny = 0\n", Outcome.of("solve", model, "-q").out());
    }

    @Test
    void comparesTheMethodsThatFitAndKeepsTheSolution() {
        String out = Outcome.piping(Outcome.SMALL + ":compare 10\nresult.objective\n", "-q")
                .out();
        assertTrue(out.matches("(?s).*\ninterval_search +optimal +30 .*"), out);
        assertTrue(out.matches("(?s).*\nnot for this model: simplex.*\n30\n"), out);
    }

    @Test
    void theExamplesInTheHelpRunInOrder() {
        String examples = List.of("set param var objective constraint expression solve print explain let script reuse"
                        .split(" ", 0))
                .stream()
                .flatMap(topic -> Outcome.piping(":help " + topic).out().lines())
                .filter(line -> line.startsWith("  "))
                .collect(Collectors.joining("\n"));
        assertTrue(examples.lines().count() > 40);
        Outcome outcome = Outcome.piping(examples);
        assertEquals(0, outcome.status(), outcome.err());
    }
}
