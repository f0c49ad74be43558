"""Lets `eigenproof audit` test NumPy:

    eigenproof audit --kind general -- python3 numpy_adapter.py
    eigenproof audit --kind symmetric --orthogonal -- python3 numpy_adapter.py --hermitian --vectors
"""

import argparse
import json
import sys

import numpy as np

parser = argparse.ArgumentParser()
parser.add_argument("--hermitian", action="store_true", help="use eigh or eigvalsh")
parser.add_argument("--vectors", action="store_true", help="answer with eigenvectors too")
flags = parser.parse_args()


def read(entry):
    return complex(entry["re"], entry["im"]) if isinstance(entry, dict) else float(entry)


def write(numbers):
    return [{"re": float(z.real), "im": float(z.imag)} for z in numbers]


def solve(a):
    if not flags.vectors:
        return {"eigenvalues": write(np.linalg.eigvalsh(a) if flags.hermitian else np.linalg.eigvals(a))}
    values, vectors = np.linalg.eigh(a) if flags.hermitian else np.linalg.eig(a)
    return {"eigenvalues": write(values), "eigenvectors": [write(column) for column in vectors.T]}


for line in sys.stdin:
    matrix = np.array([[read(entry) for entry in row] for row in json.loads(line)["matrix"]])
    try:
        answer = solve(matrix)
    except np.linalg.LinAlgError as error:
        answer = {"error": str(error)}
    print(json.dumps(answer), flush=True)
