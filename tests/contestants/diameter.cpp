// The form of BOJ 1967. It relies on edges that lead from parent to child.
// The slip: a deeper child does not push the deepest one so far into second place.
#include <cstdio>

const int N = 100005;
int n, head[N], after[N], to[N], length[N], longest, wrong;

int depth(int v) {
    int first = 0, second = 0;
    for (int e = head[v]; e; e = after[e]) {
        int below = depth(to[e]) + length[e];
        if (below > first) second = wrong ? second : first, first = below;
        else if (below > second) second = below;
    }
    if (first + second > longest) longest = first + second;
    return first;
}

int main(int argc, char**) {
    wrong = argc > 1;
    scanf("%d", &n);
    for (int e = 1, parent; e < n; e++) {
        scanf("%d %d %d", &parent, to + e, length + e);
        after[e] = head[parent], head[parent] = e;
    }
    depth(1);
    printf("%d\n", longest);
}
