package org.ilplang.internal.mip;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.ilplang.internal.mip.portfolio.PrimalPortfolio;
import org.ilplang.internal.mip.portfolio.RootRelaxation;
import org.ilplang.internal.mip.state.Incumbents;
import org.ilplang.internal.mip.state.SearchState;
import org.ilplang.internal.mip.state.WorkCounter;
import org.jspecify.annotations.Nullable;

/**
 * Gives a {@link PrimalPortfolio} its turns on the thread of a search, its host, and passes solutions both ways. The portfolio is made
 * only once the host has done some work, so an easy problem never pays for it. It stays on the problem of the first presolve.
 */
final class PortfolioRunner {
    /** The root LP and the dive from it often give a far better solution at once, so until then the portfolio's claim is cut to this. */
    private static final double CLAIM_BEFORE_FIRST_DIVE = 0.5;

    /** The first turns are not cut, since they often find the first solution. */
    private static final int TURNS_AT_FULL_CLAIM = 2;

    /** With a solution at hand there is less hurry, and the portfolio waits so many times as long before it begins. */
    private static final int DELAY_WITH_A_SOLUTION = 5;

    /** A search that has run long is likely to run long. At this much work, a few seconds, its end counts as half way to far off. */
    private static final double LONG_SEARCH = 1e9;

    boolean isFirstDiveOver;

    /** While the host is in a tree, says how far off its end is, from 0 to 1. */
    @Nullable
    DoubleSupplier treeRemoteness;

    private int turns;
    private final Portfolios shared;
    private final SearchSettings settings;
    private final long seed;
    private @Nullable PrimalPortfolio portfolio;
    private @Nullable SearchState state;
    private @Nullable RootRelaxation root;
    private double @Nullable [] followed;

    PortfolioRunner(Portfolios shared, long seed) {
        this.shared = shared;
        settings = shared.settings;
        this.seed = seed;
    }

    /** From now on the portfolio interrupts the host whenever a turn is due.  */
    void attachTo(WorkCounter host, Incumbents incumbents, boolean mayEndSearch) {
        host.nextInterlude = host.work + settings.workBeforePortfolio;
        host.interlude = () -> {
            if (incumbents.best() != null && host.work < DELAY_WITH_A_SOLUTION * settings.workBeforePortfolio) {
                host.nextInterlude = DELAY_WITH_A_SOLUTION * settings.workBeforePortfolio;
                return false;
            }
            long spent = runTurn(host, incumbents);
            double claim = Objects.requireNonNull(portfolio)
                    .claim(
                            treeRemoteness != null
                                    ? treeRemoteness.getAsDouble()
                                    : host.work / (host.work + LONG_SEARCH));
            claim = isFirstDiveOver || ++turns <= TURNS_AT_FULL_CLAIM
                    ? claim
                    : Math.min(claim, CLAIM_BEFORE_FIRST_DIVE);
            host.nextInterlude = host.work + (long) (spent / claim);
            return mayEndSearch && hasProof();
        };
    }

    /** Takes the optimum of the host's root LP, and its cuts unless a restart has changed the columns. */
    void follow(SearchState host) {
        double[] optimum = host.presolveStack.postsolve(host.relaxation.x.clone());
        double bound = host.relaxation.simplex.bound();
        if (root == null) {
            root = new RootRelaxation(optimum, List.of(), bound, bound);
        } else if (host.structure == shared.structure) {
            root = new RootRelaxation(optimum, host.relaxation.cutRows(), root.boundBeforeCuts(), bound);
        } else {
            root = new RootRelaxation(optimum, root.cuts(), root.boundBeforeCuts(), root.boundAfterCuts());
        }
    }

    void follow(RootRelaxation ofAnotherThread) {
        root = ofAnotherThread;
    }

    @Nullable
    RootRelaxation root() {
        return root;
    }

    boolean hasProof() {
        return portfolio != null && portfolio.hasProof();
    }

    /** Says where its work has gone, if it has run. */
    Optional<String> describeWork() {
        return Optional.ofNullable(portfolio).map(PrimalPortfolio::describeWork);
    }

    /** Returns the work that it took. */
    long runTurn(WorkCounter host, Incumbents incumbents) {
        if (state == null || portfolio == null) {
            state = new SearchState(
                    shared.structure, shared.presolveStack, incumbents.fork(), new WorkCounter(host.stop), null, seed);
            portfolio = new PrimalPortfolio(
                    state,
                    SubMipSearch.inOwnColumns(incumbents.constant, settings),
                    shared.indexSets(host.stop),
                    settings.shortestTurn);
        }
        if (root != null && root.optimum() != followed) {
            portfolio.follow(root);
            followed = root.optimum();
        }
        incumbents.points().forEach(state.incumbents::keep);
        long before = state.workCounter.work;
        state.workCounter.runBeside(host);
        portfolio.runTurn();
        state.incumbents.points().forEach(incumbents::keep);
        return state.workCounter.work - before;
    }
}
