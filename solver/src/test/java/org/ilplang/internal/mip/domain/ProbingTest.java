package org.ilplang.internal.mip.domain;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ilplang.internal.mip.SmallMip;
import org.ilplang.internal.sparse.Problem;
import org.ilplang.internal.sparse.SparseMatrix;
import org.ilplang.internal.sparse.SparseRow;
import org.junit.jupiter.api.Test;

class ProbingTest {
    private static List<Set<Integer>> cliques(Probing probing) {
        SparseMatrix members = probing.cliques().members;
        return IntStream.range(0, members.lines)
                .mapToObj(c -> Arrays.stream(members.index, members.start[c], members.start[c + 1])
                        .boxed()
                        .collect(Collectors.toSet()))
                .toList();
    }

    @Test
    void aValueThatFailsIsExcluded() {
        assertEquals(
                0,
                SmallMip.probed(SmallMip.minimize(0, 0)
                                .atMost(0, 1, -1)
                                .atMost(1, 1, 1)
                                .problem())
                        .domain
                        .upper(0));
        assertEquals(
                1,
                SmallMip.probed(SmallMip.minimize(0, 0)
                                .atLeast(0, 1, -1)
                                .atLeast(1, 1, 1)
                                .problem())
                        .domain
                        .lower(0));
    }

    @Test
    void whatFollowsFromBothValuesHoldsAlways() {
        Probing probing = SmallMip.probed(SmallMip.minimize(0, 0)
                .integer(0, 9, 1)
                .atLeast(0, -5, 1)
                .atLeast(3, 3, 1)
                .problem());
        assertEquals(3, probing.domain.lower(1));
    }

    @Test
    void aColumnThatBothValuesFixIsAggregated() {
        Probing probing = SmallMip.probed(SmallMip.minimize(0, 0)
                .integer(2, 7, 1)
                .atLeast(0, -7, 1)
                .atMost(2, -9, 1)
                .problem());
        SparseRow equation = probing.equations.get(0);
        assertEquals(equation.lower, equation.dot(new double[] {0, 2}));
        assertEquals(equation.upper, equation.dot(new double[] {1, 7}));
        assertNotEquals(equation.upper, equation.dot(new double[] {1, 2}));
    }

    @Test
    void anImplicationThroughTwoRowsBecomesAClique() {
        Problem problem =
                SmallMip.minimize(0, 0, 0).atMost(0, 1, -1).atMost(1, 0, 1, 1).problem();
        Set<Integer> pair = Set.of(Literals.up(0), Literals.up(2));
        assertFalse(cliques(new Probing(problem)).contains(pair));
        assertTrue(cliques(SmallMip.probed(problem)).contains(pair));
    }

    @Test
    void theHeavyTermsOfAKnapsackAreAClique() {
        Problem problem = SmallMip.minimize(0, 0, 0, 0).atMost(3, 6, -7, 5, 5).problem();
        List<Set<Integer>> cliques = cliques(new Probing(problem));
        assertEquals(1, cliques.size());
        assertEquals(3, cliques.get(0).size());
        assertTrue(cliques.get(0).containsAll(Set.of(Literals.up(0), Literals.down(1))));
    }

    @Test
    void cliqueMergingReplacesATriangleByOneRow() {
        Problem problem = SmallMip.minimize(0, 0, 0, 0)
                .atMost(1, 1, 1)
                .atMost(0, 1, 0, -1)
                .atLeast(0, 0, -1, 1)
                .atMost(1, 1, 0, 0, 1)
                .problem();
        CliqueMerging merging = new CliqueMerging(problem, new Probing(problem).cliques(), 1_000_000, () -> false);
        assertArrayEquals(new boolean[] {true, true, true, false}, merging.removed);
        assertEquals(1, merging.added.size());
        assertEquals(1 + 10 - 100, merging.added.get(0).dot(new double[] {1, 10, 100, 1000}));
        assertEquals(0, merging.added.get(0).upper);
    }

    @Test
    void allThatProbingFindsHoldsAtEverySolution() {
        for (int seed = 0; seed < 60; seed++) {
            Problem problem = SmallMip.randomInteger(seed);
            Probing probing = SmallMip.probed(problem);
            List<Set<Integer>> cliques = cliques(probing);
            List<double[]> solutions = SmallMip.solutions(problem);
            for (double[] x : solutions) {
                assertTrue(DomainTest.contains(probing.domain, x));
                probing.equations.forEach(row -> assertEquals(row.upper, row.dot(x), 1e-9));
                cliques.forEach(clique -> assertTrue(clique.stream()
                                .mapToDouble(literal -> Literals.truth(literal, x))
                                .sum()
                        <= 1));
                for (int literal = 0; literal < 2 * problem.n; literal++) {
                    for (VariableBounds.Bound bound : probing.variableBounds.of(literal)) {
                        assertTrue(Literals.value(literal, x) >= bound.at(x) - 1e-9);
                    }
                }
            }
            CliqueMerging merging = new CliqueMerging(problem, probing.cliques(), 1_000_000, () -> false);
            assertArrayEquals(
                    solutions.toArray(),
                    SmallMip.solutions(problem.withoutRows(merging.removed).withRows(merging.added))
                            .toArray());
        }
    }

    @Test
    void probingDeducesNoBoundThatWouldSwampTheRest() {
        Problem problem = SmallMip.minimize(-1, 1, 1)
                .continuous(0, SmallMip.INF, 0)
                .atMost(0, 1, -1e12, -1e12)
                .atMost(1, 0, 1, 1)
                .problem();
        assertEquals(SmallMip.INF, SmallMip.probed(problem).domain.upper(0));
    }
}
