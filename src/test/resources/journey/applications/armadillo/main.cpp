#include <armadillo>
#include <iostream>

int main() {
    arma::mat a = 2 * arma::eye(8, 8) + arma::ones(8, 8);
    arma::vec x = arma::solve(a, arma::vec(420 * arma::ones(8)));
    std::cout << x(0) << std::endl;
}
