package dev.trawl.sites.internal.content;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.jaxen.DefaultNavigator;
import org.jaxen.XPath;
import org.jsoup.nodes.Comment;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.LeafNode;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jspecify.annotations.Nullable;

/**
 * Shows Jaxen a jsoup tree. A prefix stands for itself, so names match as the page writes them and a default namespace
 * needs no declaring.
 */
final class Tree extends DefaultNavigator {
    private static final long serialVersionUID = 1L;

    private record Attr(Element owner, String name, String value) {}

    private final transient Element root;
    private final transient IntConsumer steps;
    /** Jaxen tells nodes apart by identity, so each attribute is wrapped once. */
    private final transient IdentityHashMap<Element, List<Attr>> attributes = new IdentityHashMap<>(2);

    Tree(Element root, IntConsumer steps) {
        this.root = root;
        this.steps = steps;
    }

    static String text(Object node) {
        if (node instanceof Attr attribute) {
            return attribute.value();
        }
        return node instanceof LeafNode leaf ? leaf.nodeValue() : node.toString();
    }

    private Iterator<Node> chain(@Nullable Node first, Function<Node, @Nullable Node> step) {
        return new Iterator<>() {
            private @Nullable Node next = first;

            @Override
            public boolean hasNext() {
                return next != null;
            }

            @Override
            public Node next() {
                Node node = next;
                if (node == null) {
                    throw new NoSuchElementException();
                }
                steps.accept(1);
                next = step.apply(node);
                return node;
            }
        };
    }

    @Override
    public Iterator<?> getChildAxisIterator(Object node) {
        return chain(node instanceof Element element ? element.firstChild() : null, Node::nextSibling);
    }

    @Override
    public Iterator<?> getFollowingSiblingAxisIterator(Object node) {
        return chain(node instanceof Node from ? from.nextSibling() : null, Node::nextSibling);
    }

    @Override
    public Iterator<?> getPrecedingSiblingAxisIterator(Object node) {
        return chain(node instanceof Node from ? from.previousSibling() : null, Node::previousSibling);
    }

    @Override
    public Iterator<?> getParentAxisIterator(Object node) {
        return chain(getParentNode(node), parent -> null);
    }

    @Override
    public Iterator<?> getAttributeAxisIterator(Object node) {
        if (!(node instanceof Element element) || element.attributesSize() == 0) {
            return Collections.emptyIterator();
        }
        steps.accept(element.attributesSize());
        return attributes
                .computeIfAbsent(
                        element,
                        owner -> owner.attributes().asList().stream()
                                .map(each -> new Attr(owner, each.getKey(), each.getValue()))
                                .toList())
                .iterator();
    }

    @Override
    public @Nullable Node getParentNode(Object node) {
        steps.accept(1);
        return node instanceof Attr attribute ? attribute.owner() : node instanceof Node child ? child.parent() : null;
    }

    @Override
    public Object getDocumentNode(Object node) {
        return root;
    }

    @Override
    public String getElementQName(Object element) {
        return ((Element) element).tagName();
    }

    @Override
    public String getElementName(Object element) {
        return local(getElementQName(element));
    }

    @Override
    public String getElementNamespaceUri(Object element) {
        return prefix(getElementQName(element));
    }

    @Override
    public String getAttributeQName(Object attribute) {
        return ((Attr) attribute).name();
    }

    @Override
    public String getAttributeName(Object attribute) {
        return local(getAttributeQName(attribute));
    }

    @Override
    public String getAttributeNamespaceUri(Object attribute) {
        return prefix(getAttributeQName(attribute));
    }

    private static String local(String name) {
        return name.substring(name.indexOf(':') + 1);
    }

    private static String prefix(String name) {
        return name.substring(0, Math.max(0, name.indexOf(':')));
    }

    @Override
    public boolean isDocument(Object node) {
        return node instanceof Document;
    }

    @Override
    public boolean isElement(Object node) {
        return node instanceof Element && !isDocument(node);
    }

    @Override
    public boolean isAttribute(Object node) {
        return node instanceof Attr;
    }

    @Override
    public boolean isText(Object node) {
        return node instanceof TextNode || node instanceof DataNode;
    }

    @Override
    public boolean isComment(Object node) {
        return node instanceof Comment;
    }

    @Override
    public boolean isNamespace(Object node) {
        return false;
    }

    @Override
    public boolean isProcessingInstruction(Object node) {
        return false;
    }

    @Override
    public String getElementStringValue(Object element) {
        StringBuilder text = new StringBuilder();
        ((Element) element).traverse((node, depth) -> {
            steps.accept(1);
            if (isText(node)) {
                text.append(getTextStringValue(node));
            }
        });
        return text.toString();
    }

    @Override
    public String getTextStringValue(Object node) {
        String text = text(node);
        steps.accept(text.length() / 16);
        return text;
    }

    @Override
    public String getAttributeStringValue(Object node) {
        return getTextStringValue(node);
    }

    @Override
    public String getCommentStringValue(Object node) {
        return getTextStringValue(node);
    }

    @Override
    public String getNamespaceStringValue(Object node) {
        return "";
    }

    @Override
    public String getNamespacePrefix(Object node) {
        return "";
    }

    @Override
    public XPath parseXPath(String text) {
        throw new UnsupportedOperationException("Only evaluate() needs this, and a definition cannot call it");
    }
}
