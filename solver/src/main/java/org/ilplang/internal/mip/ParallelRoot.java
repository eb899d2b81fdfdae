package org.ilplang.internal.mip;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.ilplang.internal.mip.portfolio.RootRelaxation;
import org.ilplang.internal.mip.state.Incumbents;
import org.ilplang.internal.mip.state.SearchState;
import org.ilplang.internal.mip.state.WorkCounter;
import org.jspecify.annotations.Nullable;

/** Works on the root node on the calling thread, while every other thread runs a portfolio of heuristics. */
final class ParallelRoot {
    /** Longer epochs make the threads wait less often, and pass solutions on later. */
    private static final long EPOCH = 10_000_000;

    /** A thread's solutions, what it knows of the root LP, and whether the root is over. */
    private record News(
            List<Incumbents.Point> solutions, @Nullable RootRelaxation rootLp, boolean isLast) {}

    private final RootNode root;
    private final Portfolios portfolios;
    private final SearchSettings settings;
    private RootNode.@Nullable End end;

    private ParallelRoot(RootNode root, Portfolios portfolios, SearchSettings settings) {
        this.root = root;
        this.portfolios = portfolios;
        this.settings = settings;
    }

    static RootNode.End run(RootNode root, SearchState state, Portfolios portfolios, SearchSettings settings) {
        ParallelRoot parallel = new ParallelRoot(root, portfolios, settings);
        List<Member> members = new ArrayList<>(List.of(parallel.new Member(0, state.workCounter, state.incumbents)));
        for (int rank = 1; rank < settings.threads; rank++) {
            members.add(parallel.new Member(rank, new WorkCounter(state.workCounter.stop), state.incumbents.fork()));
        }
        new Lockstep<>(members).run();
        for (Member member : members.subList(1, members.size())) {
            member.incumbents.points().forEach(state.incumbents::keep);
            state.workCounter.sideWork += member.workCounter.sideWork;
        }
        return Objects.requireNonNull(parallel.end);
    }

    private final class Member implements Lockstep.Member<News> {
        private final int rank;
        private final WorkCounter workCounter;
        private final Incumbents incumbents;
        private long elapsed;
        private boolean isOver;

        Member(int rank, WorkCounter workCounter, Incumbents incumbents) {
            this.rank = rank;
            this.workCounter = workCounter;
            this.incumbents = incumbents;
        }

        @Override
        public WorkCounter workCounter() {
            return workCounter;
        }

        @Override
        public long nextEpoch() {
            return isOver ? Lockstep.OVER : EPOCH;
        }

        @Override
        public boolean step() {
            if (rank == 0) {
                end = end == null ? root.run() : end;
                return false;
            }
            boolean hasWork = elapsed >= settings.workBeforePortfolio && !workCounter.isExhausted();
            if (hasWork) {
                portfolios.of(rank).runTurn(workCounter, incumbents);
            }
            return hasWork;
        }

        @Override
        public News synchronise(List<News> messages) {
            elapsed += EPOCH;
            for (News news : messages) {
                news.solutions().forEach(incumbents::keep);
                isOver |= news.isLast();
                if (rank > 0 && news.rootLp() != null) {
                    portfolios.of(rank).follow(news.rootLp());
                }
            }
            return new News(incumbents.points(), rank == 0 ? portfolios.of(0).root() : null, rank == 0 && end != null);
        }
    }
}
