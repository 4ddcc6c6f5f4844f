import numpy

counts = numpy.arange(1.0, 501.0)
a = numpy.sin(numpy.outer(counts, counts))
b = numpy.cos(a)
for _ in range(200):
    c = a @ b
print(c[0, 0], c[123, 456])
