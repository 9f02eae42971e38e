package org.loadlab.io.report;

import java.util.List;
import org.loadlab.io.file.OutputFiles;

/** A page without scripts, which can be mailed. Whatever is given to it as text is escaped. */
final class PlainPage {
  private final StringBuilder body = new StringBuilder();
  private final String kind;
  private final String title;

  PlainPage(String kind, String title) {
    this.kind = kind;
    this.title = title;
  }

  void heading(String text) {
    element("h2", text);
  }

  void subheading(String text) {
    element("h3", text);
  }

  void note(String text) {
    body.append("<p class=\"note\">").append(Page.escape(text)).append("</p>\n");
  }

  void findings(List<Finding> findings) {
    body.append(Page.markup(new Page.Part("", findings)));
  }

  /** The first column is of names, and the others of numbers. */
  void table(List<String> header, List<List<String>> rows) {
    body.append("<div class=\"scroll\" tabindex=\"0\"><table>\n");
    row("th", header);
    rows.forEach(cells -> row("td", cells));
    body.append("</table></div>\n");
  }

  /** A chart under its name, with what is to be said of it. */
  record Figure(String name, SvgChart chart, List<String> alarms, List<String> remarks) {}

  /** Two to a row. */
  void figures(List<Figure> figures) {
    body.append("<div class=\"figures\">\n");
    for (Figure figure : figures) {
      body.append("<figure>");
      element("h3", figure.name());
      body.append(figure.chart().markup(figure.name())).append("<figcaption>");
      figure.alarms().forEach(alarm -> element("strong", alarm));
      body.append(Page.escape(String.join(" ", figure.remarks())))
          .append("</figcaption></figure>\n");
    }
    body.append("</div>\n");
  }

  void write(String path) {
    OutputFiles.write(
        path,
        out ->
            out.append(
                    """
        <!doctype html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <link rel="icon" href="data:,">
        <title>%1$s</title>
        <style>%2$s</style>
        </head>
        <body>
        <header><p>%3$s</p><h1>%1$s</h1></header>
        """
                        .formatted(
                            Page.escape(title),
                            Page.resource("report.css") + Page.resource("plain.css"),
                            Page.escape(kind)))
                .append(body)
                .append("</body>\n</html>\n"));
  }

  private void row(String tag, List<String> cells) {
    body.append("<tr>");
    cells.forEach(cell -> element(tag, cell));
    body.append("</tr>\n");
  }

  private void element(String tag, String text) {
    body.append('<')
        .append(tag)
        .append('>')
        .append(Page.escape(text))
        .append("</")
        .append(tag)
        .append(">\n");
  }
}
