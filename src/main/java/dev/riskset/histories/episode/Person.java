package dev.riskset.histories.episode;

import dev.riskset.Internal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/** The rows and records that have one id. Either may be lacking. */
@Internal
public final class Person<R> {
    private final PersonId id;
    private final List<Spell<R>> spells = new ArrayList<>(1);

    /** The entries of the whole bucket, and where this person's start. */
    private final ByteBuffer entries;

    private int[] places = new int[8];
    private int count;

    private Person(PersonId id, ByteBuffer entries) {
        this.id = id;
        this.entries = entries;
    }

    /** The people of one bucket in the order of their ids, from its rows and the bytes of its {@link Parcels}. */
    public static <R> List<Person<R>> link(
            List<Map.Entry<PersonId, Spell<R>>> rows, List<byte[]> parcels, List<Variable> variables) {
        ByteBuffer entries = ByteBuffer.allocate(Math.toIntExact(
                parcels.stream().mapToLong(parcel -> parcel.length).sum()));
        parcels.forEach(entries::put);
        entries.flip();
        // In the order of arrival, which is often that of the ids, and then spares most of the sort.
        Map<PersonId, Person<R>> people = new LinkedHashMap<>(2 * rows.size());
        Function<PersonId, Person<R>> unseen = id -> new Person<>(id, entries);
        rows.forEach(row -> people.computeIfAbsent(row.getKey(), unseen).spells.add(row.getValue()));
        Person<R> person = null;
        while (entries.hasRemaining()) {
            int place = entries.position();
            PersonId id = Parcels.skip(entries, variables);
            person = person != null && person.id.equals(id) ? person : people.computeIfAbsent(id, unseen);
            person.addEntry(place);
        }
        List<Person<R>> sorted = new ArrayList<>(people.values());
        sorted.sort(Comparator.comparing(Person::id));
        return sorted;
    }

    private void addEntry(int place) {
        if (count == places.length) {
            places = Arrays.copyOf(places, 2 * count);
        }
        places[count++] = place;
    }

    PersonId id() {
        return id;
    }

    List<Spell<R>> spells() {
        return spells;
    }

    /** Fills each variable's course with this person's records. */
    void unpack(List<Variable> variables, DoubleUnaryOperator time, Course[] courses) {
        for (Course course : courses) {
            course.clear();
        }
        for (int k = 0; k < count; k++) {
            Parcels.read(entries.position(places[k]), variables, time, courses);
        }
    }
}
