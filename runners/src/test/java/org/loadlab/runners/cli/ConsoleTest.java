package org.loadlab.runners.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ConsoleTest {
  @Test
  void aParagraphBreaksBetweenWords() {
    assertThat(Console.wrapped("Use auto with predictors default.", 12))
        .containsExactly("Use auto", "  with", "  predictors", "  default.");
    assertThat(Console.wrapped("results/a-long-name is there", 12))
        .containsExactly("results/a-long-name", "  is there");
  }
}
