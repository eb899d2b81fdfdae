package org.ilplang;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PromptTest {
    private final Transcript output = new Transcript();
    private Session session = Engine.create().newSession().listener(output);

    private String type(String... inputs) {
        for (String input : inputs) {
            session.evaluate(input);
        }
        return output.take().strip();
    }

    private void undo(int inputs) {
        for (int k = 0; k < inputs; k++) {
            assertTrue(session.undo());
        }
    }

    private String error(String input) {
        return assertThrows(IlpException.class, () -> session.evaluate(input))
                .diagnostics()
                .get(0)
                .message();
    }

    @Test
    void needsNoSemicolonAndPrintsABareExpression() {
        assertEquals(
                "6\n4\n1\n2",
                type("param set = 3", "2 set", "set + 1", "if set > 1 then 1 else 2", "if (set > 1) { print 2 }"));
        assertEquals("7", type("param a = 3\nparam b = 4\nprint a + b"));
    }

    @Test
    void aNameDeclaredAgainReachesAllThatUsesIt() {
        type(
                "set I = 1..2",
                "function f(i) = i",
                "param w[i in I] = f(i)",
                "var x[I] in [0, 1]",
                "maximize z: sum(i in I) w[i] * x[i]");
        assertEquals("3", type("solve; z"));
        assertEquals("6", type("set I = 1..3", "solve; z"));
        assertEquals("14", type("function f(i) = i^2", "solve; z"));
        assertEquals("28", type("var x[I] in [0, 2]", "solve; z"));
        type("param x = 1", "var w");
        assertEquals("`w` is not indexed, so it takes no subscripts", error("solve"));
        undo(4);
        assertEquals("14", type("solve; z"));
    }

    @Test
    void aBlockDeclaredAgainReachesItsUses() {
        type(
                "var x in [0, 9]; maximize z: x",
                "block cap(v) { param most = 5; subject to v <= most; }",
                "use u = cap(x)",
                "param twice = 2 u.most");
        assertEquals("3 6", type("block cap(v) { param most = 3; subject to v <= most; }", "solve; print z, twice"));
        undo(2);
        assertEquals("5 10", type("solve; print z, twice"));
    }

    @Test
    void aFailedStatementChangesNothing() {
        type(
                "param a[1..3] >= 0 = [1, 2, 3]",
                "param total = sum(i in 1..3) a[i]",
                "var x, y in [0, 5]",
                "subject to c: x + y <= 1",
                "maximize z: x + y");
        error("let a[i in 1..3] = 2 - i");
        error("for (i in 1..3) { let a[i] = 9; fix x = 5; drop c; assert i < 3; }");
        error("param a = 1 / 0");
        assertEquals("this multiplies two variables, which is not linear", error("subject to c: x * y <= 3"));
        error("param fresh = nothing");
        assertEquals("6 1", type("solve; print total, z"));
        assertEquals(
                List.of("a", "total", "x", "y", "c", "z"),
                session.declarations().stream().map(Declaration::name).toList());
    }

    @Test
    void undoSkipsWhatChangedNothingAndResetForgetsAll() {
        type("param a = 1", "let a = 2; let a = 3", "a");
        assertTrue(session.undo());
        assertEquals("1", type("a"));
        session.reset();
        assertFalse(session.undo());
        assertEquals("nothing is named `a`", error("a"));
    }

    @Test
    void itsScriptRebuildsTheSession(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("w.csv"), "i,w\n1,4\n2,5\n3,6\n");
        Files.writeString(folder.resolve("lib.ilp"), "block cap(v, k) { subject to v <= k; subject to low: v >= 0; }");
        Files.writeString(
                folder.resolve("m.ilp"),
                "import \"lib.ilp\"; set I = 1..3; param w[I] default 0 from \"w.csv\" (i -> w);");
        Engine engine = Engine.builder().allowEverything().build();
        session = engine.newSession().listener(output);
        session.evaluate(folder.resolve("m.ilp"));
        type(
                "var x[I], y integer, >= 0",
                "var y in [0, 1/3]",
                "maximize z: sum(i in I) w[i] * x[i] + y",
                "use caps[i in I] = cap(x[i], i)");
        type(
                "for (i in I) { if (i > 1) { subject to most: x[i] <= 7; } }",
                "let I = I union {4}",
                "let w[4] = 1/3",
                "fix x[1] = 0",
                "drop caps[2]",
                "1 + 1");
        type("solve z using branch_and_cut(gap = 0)");
        String shown = type("show matrix; print z");
        assertEquals(
                shown,
                Transcript.of(() -> engine.compile(session.script() + "show matrix; print z;"))
                        .strip(),
                session.script());
    }

    @Test
    void knowsWhenMoreMustFollow() {
        for (String input : List.of(
                "var x",
                "solve",
                "1 + 2",
                "",
                "# note",
                "for (i in I) { print i; }",
                "print 1 2",
                "print \"open",
                "print )")) {
            assertTrue(Syntax.isComplete(input), input);
        }
        for (String input : List.of(
                "1 +",
                "set S = {1,",
                "for (i in I) {",
                "for (i in I) { print i;",
                "subject to c:",
                "/* open",
                "print sum(i in I)",
                "block b(x)")) {
            assertFalse(Syntax.isComplete(input), input);
        }
    }

    @Test
    void coloursAKeywordOnlyWhereItIsOne() {
        assertEquals(
                "[KEYWORD, NAME, OPERATOR, NUMBER, KEYWORD, NAME, OPERATOR, STRING, INVALID, COMMENT]",
                Syntax.tokens("param set = 3 mod mod + \"a\" @ # note").stream()
                        .map(Syntax.Token::kind)
                        .toList()
                        .toString());
    }

    @Test
    void completesByWhereTheWordStands() {
        type("var ship[1..2]", "minimize cost: ship[1]", "subject to serve: ship[1] >= 0");
        assertEquals(List.of("ship", "show"), session.completions("sh"));
        assertEquals(List.of("ship"), session.completions("print 2 * sh"));
        assertEquals(List.of("simplex"), session.completions("solve cost using si"));
        assertEquals(List.of("time_limit"), session.completions("solve using simplex(trace = true, ti"));
        assertEquals(List.of("dual", "slack", "value"), session.completions("serve."));
        assertEquals(List.of("reduced_cost"), session.completions("print ship[1].r"));
        assertEquals(List.of(), session.completions("load \"sh"));
    }
}
