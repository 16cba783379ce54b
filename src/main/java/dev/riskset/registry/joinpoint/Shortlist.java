package dev.riskset.registry.joinpoint;

import java.util.List;

/** Chooses, among the chains that end at one point, those that the search carries on. */
interface Shortlist {
    /** A chain with a greater error need not be offered. */
    double ceiling();

    /** Considers a chain, and gives about how many others it was compared with. */
    int offer(Chain chain);

    /** Those chosen, in the order in which they were offered. */
    List<Chain> chains();

    /** Keeps only the chain with the least error, and the earlier of two that are tied. */
    final class Best implements Shortlist {
        private final double noise;
        private List<Chain> best = List.of();

        Best(double noise) {
            this.noise = noise;
        }

        @Override
        public double ceiling() {
            return best.isEmpty() ? Double.POSITIVE_INFINITY : best.get(0).sse();
        }

        @Override
        public int offer(Chain chain) {
            if (best.isEmpty() || chain.sse() + best.get(0).margin(noise) < ceiling()) {
                best = List.of(chain);
            }
            return 1;
        }

        @Override
        public List<Chain> chains() {
            return best;
        }
    }
}
