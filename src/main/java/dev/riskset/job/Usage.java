package dev.riskset.job;

import dev.riskset.Internal;
import java.util.List;
import java.util.stream.Stream;

/**
 * What the help says of an analysis beyond its options.
 *
 * @param example the flags of a typical command
 * @param required what must be given besides the input: one of the alternatives of each, as in {@code time | lower upper}
 */
@Internal
public record Usage(Question question, String example, List<String> required) {
    /** What an analysis is there to answer. */
    public enum Question {
        COHORT("Who is in the cohort?"),
        SURVIVAL("How long do people survive, and do groups differ?"),
        FACTORS("Which factors change the time to an event?"),
        CAUSES("How likely is each of several competing causes?"),
        HISTORY("How do I follow people through linked records and several states?"),
        POPULATION("What are a population's life expectancy and rates, and how do patients compare?"),
        DISTRIBUTION("Which distribution describes the survival times?"),
        OUTCOME("What goes with an outcome that is not a time?"),
        TRIAL("What can I try it on?");

        private final String text;

        Question(String text) {
            this.text = text;
        }

        public String text() {
            return text;
        }
    }

    /** For each requirement its alternatives, and for each of those the options that make it up. */
    public List<List<List<String>>> requirements() {
        return required.stream()
                .map(requirement -> Stream.of(requirement.split(" \\| ", -1))
                        .map(alternative -> List.of(alternative.split(" ", -1)))
                        .toList())
                .toList();
    }
}
