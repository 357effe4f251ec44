package dev.trawl.sites.internal.content;

import dev.trawl.schemas.internal.Nearest;
import dev.trawl.sites.internal.yaml.Node;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jaxen.Context;
import org.jaxen.ContextSupport;
import org.jaxen.FunctionContext;
import org.jaxen.JaxenException;
import org.jaxen.JaxenHandler;
import org.jaxen.XPathFunctionContext;
import org.jaxen.expr.Expr;
import org.jaxen.saxpath.SAXPathException;
import org.jaxen.saxpath.base.XPathReader;
import org.jsoup.nodes.Element;

/** An XPath 1.0 expression, compiled. Jaxen runs it on jsoup's own tree, so a page is never copied into a W3C DOM. */
public final class XPath {
    private static final int MAX_LENGTH = 1000;
    private static final int MAX_BRACKETS = 100;
    private static final FunctionContext CORE = new XPathFunctionContext(false);
    /** The core library less what needs a DTD or namespaces. Nothing here opens a file or calls other code. */
    private static final List<String> FUNCTIONS = List.of(
            "last",
            "position",
            "count",
            "local-name",
            "name",
            "string",
            "concat",
            "starts-with",
            "contains",
            "substring-before",
            "substring-after",
            "substring",
            "string-length",
            "normalize-space",
            "translate",
            "boolean",
            "not",
            "true",
            "false",
            "number",
            "sum",
            "floor",
            "ceiling",
            "round");

    private final String text;
    private final Expr expression;

    public XPath(Node node) {
        text = node.text();
        if (text.length() > MAX_LENGTH
                || text.chars().filter(c -> c == '(' || c == '[').count() > MAX_BRACKETS) {
            throw node.error(
                    "an XPath may have at most " + MAX_LENGTH + " characters and " + MAX_BRACKETS + " brackets.");
        }
        JaxenHandler handler = new JaxenHandler() {
            @Override
            public void startFunction(String prefix, String name) throws JaxenException {
                if (!prefix.isEmpty() || !FUNCTIONS.contains(name)) {
                    throw node.error("unknown XPath function \"" + (prefix.isEmpty() ? "" : prefix + ":") + name
                            + "\". " + Nearest.hint(name, FUNCTIONS));
                }
                super.startFunction(prefix, name);
            }

            @Override
            public void variableReference(String prefix, String name) {
                throw node.error("an XPath cannot have a variable, such as $" + name + ".");
            }
        };
        XPathReader reader = new XPathReader();
        reader.setXPathHandler(handler);
        try {
            reader.parse(text);
        } catch (SAXPathException e) {
            throw node.error("\"" + text + "\" is not an XPath. " + e.getMessage());
        }
        expression = handler.getXPathExpr().getRootExpr();
    }

    /** Elements, and text, numbers or booleans for the rest. A path that starts with a slash starts at the root given. */
    public List<Object> all(Element root, Content page) {
        Tree tree = new Tree(root, cost -> page.spend(cost, text));
        Context context = new Context(new ContextSupport(prefix -> prefix, CORE, null, tree));
        context.setNodeSet(List.of(root));
        Object result;
        try {
            result = expression.evaluate(context);
        } catch (JaxenException e) {
            throw new ContentException("The XPath " + text + " cannot be worked out: " + e.getMessage());
        }
        List<Object> values = new ArrayList<>();
        for (Object found : result instanceof List<?> nodes ? nodes : List.of(result)) {
            if (found instanceof Double number) {
                if (Double.isFinite(number)) {
                    values.add(BigDecimal.valueOf(number).stripTrailingZeros());
                }
            } else {
                values.add(found instanceof Element || found instanceof Boolean ? found : Tree.text(found));
            }
        }
        return values;
    }
}
