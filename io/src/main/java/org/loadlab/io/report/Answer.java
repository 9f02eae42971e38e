package org.loadlab.io.report;

import java.util.List;

/**
 * One of the four answers that open a report, for a reader who will look no further.
 *
 * @param question what is asked
 * @param headline the answer in a few words
 * @param rest what completes the headline, in smaller letters; may be empty
 * @param bars sizes to compare, which are drawn to one scale
 * @param sentences what the reader should know beside it
 */
record Answer(
    String question, String headline, String rest, List<Bar> bars, List<String> sentences) {
  /** A size of zero or more, with its name and its wording. One may be marked as the subject. */
  record Bar(String name, double size, String text, boolean marked) {}

  static Answer plain(String question, String headline, String sentence) {
    return new Answer(question, headline, "", List.of(), List.of(sentence));
  }

  /** What to use, how good it is, what mattered, and what is wrong with the data. */
  static List<Answer> all(SourceReport source) {
    return List.of(
        ChoiceAnswer.of(source),
        ErrorAnswer.of(source),
        StakeAnswer.of(source),
        DataAnswer.of(source.stored()));
  }
}
