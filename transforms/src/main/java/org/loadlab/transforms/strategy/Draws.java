package org.loadlab.transforms.strategy;

import java.io.Serializable;
import java.util.List;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.values.PCollectionView;
import org.loadlab.transforms.technique.Technique;

/** What a {@code DoFn} needs to list a source's draws once the meters are known. */
record Draws(
    List<Technique> strategies,
    int repeats,
    long seed,
    PCollectionView<Iterable<Population.Member>> members)
    implements Serializable {
  Population population(DoFn<?, ?>.ProcessContext context) {
    return Population.of(context.sideInput(members));
  }

  List<Draw> from(Population population) {
    return Draw.all(strategies, repeats, population, seed);
  }
}
