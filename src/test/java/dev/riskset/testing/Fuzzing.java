package dev.riskset.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.engine.InputException;
import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;

/** Seeded damage to texts, and the rule for what a parser may make of it. */
public final class Fuzzing {
    private Fuzzing() {}

    /** Reads one input. */
    public interface Trial {
        void run() throws IOException;
    }

    /** Fails on any exception but a refusal, and unless both results and refusals occur. */
    public static void run(int trials, Trial trial) {
        int refused = 0;
        for (int i = 0; i < trials; i++) {
            try {
                trial.run();
            } catch (InputException refusal) {
                assertThat(refusal.getMessage()).isNotBlank();
                refused++;
            } catch (IOException | RuntimeException crash) {
                throw new AssertionError("trial " + i + " crashed", crash);
            }
        }
        assertThat(refused).isStrictlyBetween(0, trials);
    }

    /** The text with pieces put in, now and then thousands of one, and with stretches cut out. */
    public static String mutate(String text, List<String> pieces, SplittableRandom random) {
        StringBuilder mutant = new StringBuilder(text);
        for (int edits = random.nextInt(1, 1 << random.nextInt(1, 6)); edits > 0; edits--) {
            int at = random.nextInt(mutant.length() + 1);
            if (random.nextInt(4) == 0) {
                mutant.delete(at, at + random.nextInt(6));
            } else {
                mutant.insert(
                        at, pieces.get(random.nextInt(pieces.size())).repeat(random.nextInt(400) == 0 ? 5000 : 1));
            }
        }
        return mutant.toString();
    }
}
