package dev.trawl.sites.internal.field;

import dev.trawl.sites.internal.yaml.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Text with selectors in braces, written as bare text is. It has a value only when all of them do. */
record Template(String text, List<String> literals, List<Field> slots) implements Selector {
    static Template read(Node node, Context context) {
        List<String> literals = new ArrayList<>();
        List<Field> slots = new ArrayList<>();
        int end = 0;
        for (Matcher slot = Pattern.compile("\\{([^{}]++)}").matcher(node.text()); slot.find(); end = slot.end()) {
            literals.add(node.text().substring(end, slot.start()));
            slots.add(new Field(node.withText(slot.group(1)), FieldType.TEXT, context));
        }
        literals.add(node.text().substring(end));
        return new Template(node.text(), literals, slots);
    }

    @Override
    public List<?> all(Scope scope) {
        StringBuilder filled = new StringBuilder(literals.get(0));
        for (int i = 0; i < slots.size(); i++) {
            Object value = slots.get(i).in(scope);
            if (value == null) {
                return List.of();
            }
            filled.append(value).append(literals.get(i + 1));
        }
        return List.of(filled.toString());
    }
}
