package dev.riskset.cox.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class StratumTimesTest {
    @Test
    void theTableOfDaysAndTheSearchBothCountTheTimesReached() {
        for (double[] times : List.of(
                new double[] {0, 1, 4, 5},
                new double[] {3},
                new double[] {0, 1.5, 4},
                new double[] {1, 900},
                new double[] {4e9, 4e9 + 1})) {
            StratumTimes stratum = new StratumTimes(7, times);
            for (double time : new double[] {-1e300, -0.5, 0, 0.99, 1, 1.5, 2.99, 3, 4, 5, 900, 4e9, 1e300}) {
                assertThat(stratum.reached(time))
                        .as("%s among %s", time, Arrays.toString(times))
                        .isEqualTo(
                                7 + Arrays.stream(times).filter(t -> t <= time).count());
            }
        }
    }
}
