package org.loadlab.io.report;

import static java.util.stream.Collectors.joining;

import java.util.List;

/**
 * One source's answers and cautions as markup, which needs no script.
 *
 * @param heading the source's name, or empty if it is the only one
 */
record FirstScreen(String heading, List<Answer> answers, List<Finding> cautions) {
  String markup() {
    return (heading.isEmpty() ? "" : element("h3", "source", heading))
        + answers.stream()
            .map(this::card)
            .collect(joining("", "<div class=\"answers\">\n", "</div>\n"))
        + (cautions.isEmpty() ? "" : Page.markup(new Page.Part("", cautions)));
  }

  private String card(Answer answer) {
    return "<article>"
        + element(heading.isEmpty() ? "h3" : "h4", "question", answer.question())
        + "<p class=\"headline\"><strong>%s</strong> %s</p>"
            .formatted(Page.escape(answer.headline()), Page.escape(answer.rest()))
        + bars(answer.bars())
        + (answer.bars().isEmpty()
            ? answer.sentences().stream()
                .map(sentence -> element("p", "", sentence))
                .collect(joining())
            : element("p", "", String.join(" ", answer.sentences())))
        + "</article>\n";
  }

  private static String bars(List<Answer.Bar> bars) {
    double longest = bars.stream().mapToDouble(Answer.Bar::size).max().orElse(0);
    return bars.isEmpty()
        ? ""
        : bars.stream()
            .map(
                bar ->
                    element("span", "", bar.name())
                        + "<i class=\"%s\" style=\"width:%s%%\"></i>"
                            .formatted(
                                bar.marked() ? "marked" : "",
                                Math.round(100 * bar.size() / longest))
                        + element("span", "number", bar.text()))
            .collect(joining("", "<div class=\"bars\">", "</div>"));
  }

  private static String element(String tag, String style, String text) {
    return "<%1$s%2$s>%3$s</%1$s>"
        .formatted(tag, style.isEmpty() ? "" : " class=\"" + style + "\"", Page.escape(text));
  }
}
