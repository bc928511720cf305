import json


def write(case):
    return json.dumps({"edges": case.edges, "weights": case.weights, "k": case.k})


def read(output, case):
    return str(json.loads(output)["radius"])
