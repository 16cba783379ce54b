package dev.riskset.curves.rank;

import dev.riskset.Internal;
import dev.riskset.curves.productlimit.ProductLimit;
import dev.riskset.engine.Mergeable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * All that the tests need of one {@code by} group. A lane is the index of one of the groups compared.
 *
 * @param contrasts in the order of {@link #contrasts(int, boolean)}
 * @param areas each lane's curve up to the horizon; empty unless {@code rmst} is tested
 */
@Internal
public record ComparisonSums(List<ContrastSums> contrasts, List<ProductLimit> areas)
        implements Mergeable<ComparisonSums> {
    /** The lanes of each contrast: all of them, then if asked for each pair. */
    public static List<int[]> contrasts(int lanes, boolean pairs) {
        List<int[]> contrasts =
                new ArrayList<>(List.of(IntStream.range(0, lanes).toArray()));
        for (int first = 0; pairs && first < lanes; first++) {
            for (int second = first + 1; second < lanes; second++) {
                contrasts.add(new int[] {first, second});
            }
        }
        return contrasts;
    }

    public ContrastSums overall() {
        return contrasts.get(0);
    }

    /** The sums of two lanes, the first of them the lower. */
    public ContrastSums pair(int first, int second) {
        int lanes = overall().size().length;
        return contrasts.get(first * lanes - first * (first + 1) / 2 + second - first);
    }

    /** The lanes that have rows. */
    public int[] present() {
        return IntStream.range(0, overall().size().length)
                .filter(lane -> overall().size()[lane] > 0)
                .toArray();
    }

    @Override
    public void merge(ComparisonSums later) {
        IntStream.range(0, contrasts.size()).forEach(c -> contrasts.get(c).merge(later.contrasts.get(c)));
        IntStream.range(0, areas.size())
                .forEach(lane -> areas.set(lane, areas.get(lane).then(later.areas.get(lane))));
    }
}
