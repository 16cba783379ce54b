package dev.riskset.parametric;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.benchmark.FamilySweep;
import dev.riskset.parametric.family.Distribution;
import dev.riskset.testing.Sparks;
import org.junit.jupiter.api.Test;

class SweepTest {
    @Test
    void everyFitConvergesOrWarnsAndNoneIsWorseThanAFamilyWithinIt() {
        FamilySweep sweep = FamilySweep.run(Sparks.SPARK, 40, 300);
        assertThat(sweep.faults()).isEmpty();
        assertThat(sweep.outcomes().get(Distribution.WEIBULL).values())
                .filteredOn(FamilySweep.Outcome::regular)
                .hasSizeGreaterThan(33);
    }
}
