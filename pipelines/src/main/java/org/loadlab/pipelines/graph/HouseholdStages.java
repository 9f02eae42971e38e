package org.loadlab.pipelines.graph;

import java.util.List;
import org.apache.beam.sdk.values.PCollection;
import org.loadlab.pipelines.study.Study;

/** The tables of leaders and of appliance gains. */
final class HouseholdStages {
  private HouseholdStages() {}

  static List<PCollection<Supplement>> of(Study study, List<SourceRun> sources, String folder) {
    return List.of();
  }
}
