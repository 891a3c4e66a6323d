$description
module ${name}_module
  implicit none
  private
  public :: ${name}_inputs, ${name}_coefficients

  integer, parameter :: dp = kind(1d0)
  integer, parameter, public :: ${name}_symbols = $symbols
  integer, parameter, public :: ${name}_products = $products
  integer, parameter, public :: ${name}_structures = $structures
  integer, parameter, public :: ${name}_masters = $masters
  integer, parameter, public :: ${name}_lines($masters) = [integer :: &
$lines
  ]
  integer, parameter, public :: ${name}_raised($masters) = [integer :: &
$raised
  ]

contains

  pure complex(dp) function dot(a, b)
    complex(dp), intent(in) :: a(0:3), b(0:3)
    dot = a(0)*b(0) - a(1)*b(1) - a(2)*b(2) - a(3)*b(3)
  end function dot

  ! momenta(0:3, leg) and vectors(0:3, vector) are (E, x, y, z).
  subroutine ${name}_inputs(momenta, vectors, symbols, products)
    real(dp), intent(in) :: momenta(0:3, $legs)
    complex(dp), intent(in) :: vectors(0:3, $vectors)
    real(dp), intent(inout) :: symbols($symbols)
    complex(dp), intent(out) :: products($products)
    complex(dp) :: v(0:3, $legs + $vectors)
    v(:, :$legs) = momenta
    v(:, $legs + 1:) = vectors
$inputs
  end subroutine ${name}_inputs

  subroutine ${name}_coefficients(symbols, products, arguments, coefficients)
    real(dp), intent(in) :: symbols($symbols)
    complex(dp), intent(in) :: products($products)
    real(dp), intent(out) :: arguments(10, $masters)
    complex(dp), intent(out) :: coefficients(0:2, $masters, $structures)
    real(dp), allocatable :: r(:)
    complex(dp), allocatable :: z(:)
    allocate(r($real_cells), z($complex_cells))
    r(:$symbols) = symbols
    z(:$products) = products
    z($products + 1) = (0d0, 1d0)
    r($symbols + 1:$symbols + size(arguments)) = 0
    z($products + 2:$products + 1 + size(coefficients)) = 0
$calls
    arguments = reshape(r($symbols + 1:$symbols + size(arguments)), shape(arguments))
    coefficients = reshape(z($products + 2:$products + 1 + size(coefficients)), shape(coefficients))
  end subroutine ${name}_coefficients

$parts
end module ${name}_module
