package org.ilplang;

import static org.ilplang.ScriptFolder.assertHas;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A MathProg model converted to a script prints what the model prints. */
class MathProgConversionTest {
    @TempDir
    Path folder;

    private final Transcript transcript = new Transcript();

    private Engine engine() {
        return Engine.builder().allowWriting(folder).build();
    }

    private Session session(String model) {
        return engine().compileMathProg("m.mod", model).newSession().listener(transcript);
    }

    private String converted(Session session) throws IOException {
        session.writeScript(folder.resolve("m.ilp"));
        return Files.readString(folder.resolve("m.ilp"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "printf '%s %s %s %s %s %s %s', -7 div 2, 2 * 3 div 4 * 5, 10 - 2 less 3 + 4, 10 - (2 - 1) - -1,"
                        + " round(-2.5), round(12.345, 1), trunc(-1.57, 1);",
                "printf '%s %s %s %s', -2^2, (-2)^2, 2^3^2, (2^3)^2; printf ' %.9g %.9g %.9g', atan(1), 2 / tan(1),"
                        + " log10(50);",
                "printf '%s %s %s %s', (sum{i in 1..2} i) * 3, (-sum{i in 1..2} i) * 3 + 1, (2 * sum{i in 1..2} i) /"
                        + " 4, 6 / sum{i in 1..2} i / 2;",
                "printf '%s %s %s %s', (if 0 then 1 else 2) + 3, 1 + if 1 then 2 & 3, '1' + 2, substr(12345, 2, 2) &"
                        + " '%' & length(10);",
                "printf '%s %s %s', (not (1 and 0) or 0), (exists{i in 1..2} i = 1 and i = 2), (forall{1..2} 1 not in"
                        + " {2});",
                "set A := 1..2; param k := 1; printf{(k, j) in A cross A} '%d', j; printf{a in {3, 1} symdiff A} '%d',"
                        + " a; printf '%d %d', card({A, A: 1}), max{A, 7} 3;",
                "param sum := 2; param where{true in 1..2} := true; param trunc := 7; printf '%d', sum + where[2] +"
                        + " trunc div 2;",
                "param f symbolic := '%s\\t%g\\n"
                        + "'; printf f, 'a\\n"
                        + "\"', 1e-5; printf (if 1 then 'a\\n"
                        + "' else 'b') & '%d\\n"
                        + "', 2.5; printf '%d %d\\n"
                        + "', 1; printf{0..0: 1 > 0} '100%%';",
                "printf '%s', time2str(str2time('1 March 2026', '%d %b %Y') + 86400, '%a %e');",
                "var x{1..2} >= 1, <= 4; var y = 2; minimize z: x[1] + x[2] + 7; maximize o: y + 1; c{i in 1..2}: x[i]"
                        + " + i >= 2 + y; d: 3.5 <= x[1]; e: 1 <= 2 * (x[1] - 1) <= 9; solve; param t{i in 1..2} := x[i] + (if"
                        + " i > 1 then t[i-1]); printf '%g %g %g %g %g %g %g %g %g %g', z, o, c[2].lb, c[2].dual, d,"
                        + " d.dual, d.ub, e.ub, x[1].ub, t[2];",
                "var x >= 1; minimize z{i in 1..2}: i * x; solve; printf '%g', z[2];",
                "set T := 1..2; param p{p in T} := 2 * p; var x{x in T} >= x; t{t in T}: x[t] >= p[t]; minimize z: sum{i in T} x[i]; solve; printf '%g %g', z, t[2].lb;",
                "param a{a in 1..2} := 3 * a; param a_{a_ in 1..2} := a[a_]; param floor{floor in 1..3} := floor(floor / 2); printf '%g %g', a_[2], floor[3];",
                "var x >= 1; c: x <= 0; printf 'before'; solve; printf '%g', x;",
                "set R; set A{R} dimen 2; param p{R, 1..2, 1..2} >= -5; param w{R} symbolic; printf{r in R, (i, j) in"
                        + " A[r]} '%s %g ', w[r], p[r, i, j]; data; set R := a 7; set A[a] := 1 2 2 1; set A[7] := (2,2);"
                        + " param w := a 'x y' 7 08; param p default -1 := [a,*,*] : 1 2 := 1 5 6 2 . 1e-12;",
            })
    void theScriptPrintsWhatTheModelPrints(String model) throws IOException {
        session(model).run();
        String printed = transcript.take();
        String script = converted(session(model));
        assertEquals("", transcript.take(), script);
        assertEquals(printed, Transcript.of(() -> engine().compile(script)), script);
    }

    @Test
    void commentsStayWhereTheyStoodAndDataJoinTheirDeclarations() throws IOException {
        assertEquals("""
            /* A plan,
               in two lines. */

            set I = 1..4;  # items
            # cost of each
            # from the survey
            param c[I, 1..2] default 0 = {
              1: [5, 6],
              3: {2: 7}
            };
            let c[4, 1] = 8;
            for (i in I) {
              # one by one
              assert c[i, 1] >= 0, "i =", i;
            }
            """, converted(session("""
                /* A plan,
                   in two lines. */

                set I; /* items */
                param c 'cost of each' {I, 1..2};
                for{i in I} {
                  # one by one
                  check c[i,1] >= 0;
                }
                data;
                set I := 1 2 3 4;
                # from the survey
                param c default 0 : 1 2 := 1 5 6  3 . 7;
                """).set("c[4,1]", "8")));
    }

    @Test
    void tablesAndFilesStayOutsideTheScript() throws IOException {
        Files.writeString(folder.resolve("in.csv"), "k,v\na,1\n");
        String script = converted(session("""
            set S; param v{S}; table t IN "CSV" "in.csv": S <- [k], v;
            table u{s in S} OUT "CSV" "out.csv": s, 2 * v[s] ~ s;
            for{i in 1..2} printf "%d", i > "last.txt"; printf "!" >> "last.txt";
            """));
        Files.writeString(folder.resolve("in.csv"), "k,v\nb,4\n");
        engine().compile(script).newSession().run();
        assertEquals("s,s_2\nb,8\n", Files.readString(folder.resolve("out.csv")));
        assertEquals("2!", Files.readString(folder.resolve("last.txt")));
    }

    @Test
    void aLongStatementIsBrokenOutsideItsStrings() throws IOException {
        String script = converted(session("printf '" + "a b ".repeat(20) + "%g', 0" + " + 1000".repeat(60) + ";"));
        assertTrue(script.lines().count() > 3 && script.lines().allMatch(line -> line.length() <= 120), script);
        assertEquals("a b ".repeat(20) + "60000\n", Transcript.of(() -> engine().compile(script)));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " -> ", quoteCharacter = '~', textBlock = """
        var x; c: x >= floor(0.29 * 100); -> the same row `c`
        var x; minimize z: floor(0.29 * 100) * x; -> the same objective
        var x; c{i in 1..1: 0.1 + 0.2 = 0.3}: x >= 0; -> the same number of rows
        var x; var y >= 2, <= 1; c: x >= 0; -> the variables that no row uses
        param never := 1 / 0; -> needs editing on line 1: division by zero
        var x; c: x >= 0; solve; display c.status; -> has no `.status`
        param p; var x; c: x >= p; -> written without all its data
        """)
    void aScriptThatDiffersGetsAWarning(String model, String warning) throws IOException {
        converted(session(model));
        assertHas(transcript.take(), "warning", warning);
    }
}
