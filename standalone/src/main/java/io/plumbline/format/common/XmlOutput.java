package io.plumbline.format.common;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.commons.text.StringEscapeUtils;

/** Writes XML in UTF-8 without a declaration, so that one document can go inside another. All text is escaped. */
public final class XmlOutput {
    private final Writer out;
    private final Deque<String> open = new ArrayDeque<>();

    public XmlOutput(Writer out) {
        this.out = out;
    }

    /** Opens an element with attributes, as name and value in turn; one with an empty name is left out. */
    public XmlOutput open(String name, String... attributes) {
        StringBuilder tag = new StringBuilder("<" + name);
        for (int i = 0; i < attributes.length; i += 2) {
            if (!attributes[i].isEmpty()) {
                tag.append(' ')
                        .append(attributes[i])
                        .append("=\"")
                        .append(StringEscapeUtils.escapeXml10(attributes[i + 1]))
                        .append('"');
            }
        }
        open.push(name);
        return markup(tag + ">");
    }

    /** A whole element with text in it. */
    public XmlOutput leaf(String name, String text, String... attributes) {
        return open(name, attributes)
                .markup(StringEscapeUtils.escapeXml10(text))
                .close();
    }

    public XmlOutput close() {
        return markup("</" + open.pop() + ">\n");
    }

    /** Writes what is XML already. */
    public XmlOutput markup(String xml) {
        try {
            out.write(xml);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return this;
    }
}
