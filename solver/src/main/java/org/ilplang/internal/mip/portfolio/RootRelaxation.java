package org.ilplang.internal.mip.portfolio;

import java.util.List;
import org.ilplang.internal.sparse.SparseRow;

/**
 * What the root LP has taught the search.
 *
 * @param optimum the latest, in the columns of the problem as it was given
 * @param cuts in the columns of the portfolio's problem
 * @param boundBeforeCuts the LP's value without those
 * @param boundAfterCuts its value with them
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record RootRelaxation(double[] optimum, List<SparseRow> cuts, double boundBeforeCuts, double boundAfterCuts) {}
