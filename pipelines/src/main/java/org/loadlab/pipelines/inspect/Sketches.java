package org.loadlab.pipelines.inspect;

import static java.util.Comparator.comparing;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.beam.sdk.transforms.Combine;
import org.apache.beam.sdk.transforms.MapElements;
import org.apache.beam.sdk.transforms.SerializableFunction;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.TypeDescriptor;
import org.loadlab.transforms.beam.Side;

/**
 * What is drawn of any number of meters.
 *
 * @param means one for each unit
 * @param singles the few meters with the most flaws
 */
record Sketches(List<Sketch> means, List<Sketch> singles) implements Serializable {
  private static final int MOST_SINGLES = 12;

  static <T> Side<List<Sketch>> of(PCollection<T> series, SerializableFunction<T, Sketch> sketch) {
    PCollection<Sketches> all =
        series
            .apply(
                "Sketch",
                MapElements.into(TypeDescriptor.of(Sketches.class))
                    .via(
                        one -> {
                          List<Sketch> own = List.of(sketch.apply(one));
                          return new Sketches(own, own);
                        }))
            .apply("AddSketches", Combine.globally(new Add()).withoutDefaults());
    Side<List<Sketches>> sum = Side.sorted("Sketches", all, () -> comparing(some -> 0));
    return in -> sum.read(in).stream().flatMap(Sketches::shown).toList();
  }

  private Stream<Sketch> shown() {
    return Stream.concat(
        means.stream().filter(mean -> mean.members() > 1 && !mean.unit().isEmpty()),
        singles.stream());
  }

  private static final class Add extends Combine.BinaryCombineFn<Sketches> {
    @Override
    public Sketches apply(Sketches one, Sketches other) {
      Map<String, Sketch> means = new TreeMap<>();
      Stream.concat(one.means().stream(), other.means().stream())
          .forEach(mean -> means.merge(mean.unit(), mean, Sketch::plus));
      return new Sketches(
          List.copyOf(means.values()),
          Stream.concat(one.singles().stream(), other.singles().stream())
              .map(single -> Map.entry(-single.flaws(), single))
              .sorted(
                  Map.Entry.<Long, Sketch>comparingByKey()
                      .thenComparing(ranked -> ranked.getValue().name()))
              .limit(MOST_SINGLES)
              .map(Map.Entry::getValue)
              .toList());
    }
  }
}
