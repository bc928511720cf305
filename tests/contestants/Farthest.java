// The form of LightOJ 1094. The slip: the longest path is left over from the last case.
import java.io.*;

public class Farthest {
    static int[] head, after, to, length;
    static int edges, longest;
    static StreamTokenizer in = new StreamTokenizer(new BufferedInputStream(System.in));

    static int next() throws IOException {
        in.nextToken();
        return (int) in.nval;
    }

    static void add(int u, int v, int d) {
        to[++edges] = v;
        length[edges] = d;
        after[edges] = head[u];
        head[u] = edges;
    }

    static int depth(int v, int parent) {
        int deepest = 0;
        for (int e = head[v]; e > 0; e = after[e]) {
            if (to[e] == parent) continue;
            int below = depth(to[e], v) + length[e];
            longest = Math.max(longest, deepest + below);
            deepest = Math.max(deepest, below);
        }
        return deepest;
    }

    public static void main(String[] args) throws IOException {
        for (int number = 1, cases = next(); number <= cases; number++) {
            int n = next();
            head = new int[n];
            after = new int[2 * n];
            to = new int[2 * n];
            length = new int[2 * n];
            edges = 0;
            if (args.length == 0) longest = 0;
            for (int i = 1; i < n; i++) {
                int u = next(), v = next(), d = next();
                add(u, v, d);
                add(v, u, d);
            }
            depth(0, -1);
            System.out.printf("Case %d: %d%n", number, longest);
        }
    }
}
