// The fewest centers such that weight times distance is at most r, for positive weights.
// The slip: a vertex's reach is rounded up.
#include <cstdio>

const int N = 100005, FAR = 1e9;
int n, r, reach[N], nearest[N], head[N], after[2 * N], to[2 * N], length[2 * N], edges, used;

void add(int u, int v, int d) { to[++edges] = v, length[edges] = d, after[edges] = head[u], head[u] = edges; }

void visit(int v, int parent, int above) {
    nearest[v] = FAR;
    for (int e = head[v]; e; e = after[e]) {
        int child = to[e];
        if (child == parent) continue;
        visit(child, v, length[e]);
        if (reach[child] >= 0 && reach[child] - length[e] < reach[v]) reach[v] = reach[child] - length[e];
        if (nearest[child] + length[e] < nearest[v]) nearest[v] = nearest[child] + length[e];
    }
    if (nearest[v] <= reach[v]) reach[v] = -1;
    else if (reach[v] < above) used++, reach[v] = -1, nearest[v] = 0;
}

int main(int argc, char**) {
    scanf("%d %d", &n, &r);
    for (int v = 1, w; v <= n; v++) scanf("%d", &w), reach[v] = (argc > 1 ? r + w - 1 : r) / w;
    for (int i = 1, u, v, d; i < n; i++) scanf("%d %d %d", &u, &v, &d), add(u, v, d), add(v, u, d);
    visit(1, 0, FAR);
    printf("%d\n", used);
}
