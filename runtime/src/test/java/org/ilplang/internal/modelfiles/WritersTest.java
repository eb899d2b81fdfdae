package org.ilplang.internal.modelfiles;

import static org.ilplang.internal.modelfiles.Forms.describe;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ilplang.form.CanonicalForm;
import org.ilplang.form.FormBuilder;
import org.ilplang.form.Rational;
import org.ilplang.form.Sense;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WritersTest {
    private static final double INF = Double.POSITIVE_INFINITY;

    @TempDir
    Path folder;

    private CanonicalForm roundTrip(CanonicalForm form, String name) {
        ModelFiles.write(form, folder.resolve(name), name);
        return ModelFiles.read(
                folder.resolve(name),
                name,
                warning -> {
                    throw new AssertionError(warning);
                },
                () -> false);
    }

    private static Rational number(Random random) {
        long digits = random.nextInt(4) == 0 ? random.nextLong() / 10 : random.nextInt(7) - 3;
        return Rational.of(BigDecimal.valueOf(digits, random.nextInt(3) * 9));
    }

    private static CanonicalForm randomForm(Random random) {
        FormBuilder form = CanonicalForm.builder()
                .sense(random.nextBoolean() ? Sense.MINIMIZE : Sense.MAXIMIZE)
                .constant(number(random));
        for (int j = random.nextInt(6); j > 0; j--) {
            int column = form.addColumn(-INF, INF, random.nextBoolean());
            form.cost(column, number(random));
            if (random.nextBoolean()) {
                form.columnLower(column, number(random));
            }
            if (random.nextBoolean()) {
                form.columnUpper(column, number(random));
            }
        }
        for (int i = random.nextInt(6); i > 0; i--) {
            int row = form.addRow(-INF, INF);
            Rational lower = number(random);
            if (random.nextBoolean()) {
                form.rowLower(row, lower);
            }
            if (random.nextBoolean()) {
                form.rowUpper(row, lower.add(number(random).abs()));
            }
            for (int column = 0; column < form.columns(); column++) {
                form.addTerm(column, random.nextBoolean() ? number(random) : Rational.ZERO);
            }
        }
        return form.build();
    }

    @ParameterizedTest
    @ValueSource(strings = {"m.mps", "m.lp", "M.MPS.GZ", "m.lp.gz"})
    void randomFormsComeBackExactly(String name) {
        Random random = new Random(name.hashCode());
        for (int i = 0; i < 100; i++) {
            CanonicalForm form = randomForm(random);
            assertEquals(describe(form), describe(roundTrip(form, name)));
        }
    }

    @Test
    void aRowWithNoValueStillHasNone() {
        FormBuilder builder = CanonicalForm.builder();
        builder.addColumn(0, INF, false);
        builder.addRow(5, 3);
        CanonicalForm form = builder.addTerm(0, 1).build();
        assertEquals("min 0; 0 x1 [0,]; r1: 1 x1 [5,]; r1_2: 1 x1 [,3]", describe(roundTrip(form, "m.mps")));
        assertEquals(describe(form), describe(roundTrip(form, "m.lp")));
    }

    @Test
    void namesAreMadeLegalAndUnique() {
        List<String> names = List.of("a b", "a_b", "s[N,-1]", "1st", "End", "*x", "~constant", "", "a_b");
        FormBuilder builder = CanonicalForm.builder().columnLabels(names::get);
        names.forEach(name -> builder.addColumn(1, 1, false));
        CanonicalForm form = builder.build();
        assertEquals(
                List.of("a_b_2", "a_b", "s[N,-1]", "1st", "End", "_*x", "~constant", "_", "a_b_3"),
                columnNames(roundTrip(form, "m.mps")));
        assertEquals(
                List.of("a_b_2", "a_b", "s(N,_1)", "_1st", "_End", "_x", "_~constant", "_", "a_b_3"),
                columnNames(roundTrip(form, "m.lp")));
    }

    private static List<String> columnNames(CanonicalForm form) {
        return IntStream.range(0, form.columns())
                .mapToObj(form.columnLabels()::name)
                .toList();
    }

    @Test
    void writesAScriptWithExactFractions() throws IOException {
        FormBuilder form = CanonicalForm.builder().sense(Sense.MAXIMIZE).constant(7);
        form.columnLabels(List.of("ship[N,1]", "sum")::get).rowLabels(row -> "ship_N_1");
        form.cost(form.addColumn(0, 1, true), -1).cost(form.addColumn(-INF, 2.5, false), Rational.of(1, 3));
        form.addRow(4, 10);
        form.addTerm(0, 3).addTerm(1, -0.2);
        ModelFiles.write(form.build(), folder.resolve("m.ilp"), "m.ilp");
        assertEquals("""
                var ship_N_1 binary;
                var n_sum <= 2.5;

                maximize objective: -ship_N_1 + 1/3 * n_sum + 7;

                subject to ship_N_1_2: 3 * ship_N_1 - 0.2 * n_sum in [4, 10];

                solve;
                """, Files.readString(folder.resolve("m.ilp")));
    }
}
