$description
module ${name}_module
  implicit none
  private
  public :: ${name}_inputs, ${name}_coefficients

  integer, parameter :: wp = kind(1d0) ! or selected_real_kind(30), for quadruple precision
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

  pure complex(wp) function dot(a, b)
    complex(wp), intent(in) :: a(0:3), b(0:3)
    dot = a(0)*b(0) - a(1)*b(1) - a(2)*b(2) - a(3)*b(3)
  end function dot

  ! momenta(0:3, leg) and vectors(0:3, vector) are (E, x, y, z).
  subroutine ${name}_inputs(momenta, vectors, symbols, products)
    real(wp), intent(in) :: momenta(0:3, $legs)
    complex(wp), intent(in) :: vectors(0:3, $vectors)
    real(wp), intent(inout) :: symbols($symbols)
    complex(wp), intent(out) :: products($products)
    complex(wp) :: v(0:3, $legs + $vectors)
    if (size(symbols) + size(products) == 0) return
    products = 0
    v(:, :$legs) = momenta
    v(:, $legs + 1:) = vectors
$inputs
  end subroutine ${name}_inputs

  subroutine ${name}_coefficients(symbols, products, arguments, coefficients)
    real(wp), intent(in) :: symbols($symbols)
    complex(wp), intent(in) :: products($products)
    real(wp), intent(out) :: arguments(10, $masters)
    complex(wp), intent(out) :: coefficients(0:2, $masters, $structures)
    real(wp), allocatable :: r(:)
    complex(wp), allocatable :: z(:)
    allocate(r($real_cells), z($complex_cells))
    r(:$symbols) = symbols
    z(:$products) = products
    z($products + 1) = (0, 1)
    r($symbols + 1:$symbols + size(arguments)) = 0
    z($products + 2:$products + 1 + size(coefficients)) = 0
$calls
    arguments = reshape(r($symbols + 1:$symbols + size(arguments)), shape(arguments))
    coefficients = reshape(z($products + 2:$products + 1 + size(coefficients)), shape(coefficients))
  end subroutine ${name}_coefficients

$parts
end module ${name}_module
