package dev.trawl.app.demo;

/** The frame of every page, which says that nothing on it is real. */
final class Html {
    private Html() {}

    static String page(String title, String body) {
        return "<!DOCTYPE html>\n<html lang=\"en-GB\"><head><meta charset=\"utf-8\"><title>" + escape(title)
                + " | Trawl demo portal</title></head>\n<body>\n"
                + "<p><strong>This is Trawl's demo portal. Every home and agent on it is made up.</strong></p>\n<h1>"
                + escape(title) + "</h1>\n" + body + "\n</body></html>\n";
    }

    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
