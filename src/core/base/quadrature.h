/* The five-point Gauss-Legendre rule on the interval from 0 to 1: an integral is the sum of the
   integrand at each node times that node's weight. It is exact for polynomials up to degree 9. */
#ifndef LY_CORE_QUADRATURE_H
#define LY_CORE_QUADRATURE_H

enum { LY_GAUSS_POINTS = 5 };

static inline double ly_gauss_node(const int i) {
  static const double node[] = {0.046910077030668004, 0.23076534494715845, 0.5, 0.76923465505284155,
                                0.95308992296933200};
  return node[i];
}

static inline double ly_gauss_weight(const int i) {
  static const double weight[] = {0.11846344252809454, 0.23931433524968323, 0.28444444444444444,
                                  0.23931433524968323, 0.11846344252809454};
  return weight[i];
}

#endif
