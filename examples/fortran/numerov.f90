! Solves -u'' = f on (0, 1) with Numerov's fourth-order differences: numerov N FILE.csv
program numerov
  use mms, only: u, f ! Written by Plumbline: the source f, and the solution u for the boundary values.
  implicit none
  double precision, allocatable :: x(:), source(:), diagonal(:), right(:), v(:)
  character(len=4096) :: argument
  integer :: n, i, file

  call get_command_argument(1, argument)
  read (argument, *) n
  allocate (x(0:n), source(0:n), diagonal(n - 1), right(n - 1), v(0:n))
  x(:) = [(dble(i)/n, i=0, n)]
  source(:) = f(x, 0d0, 0d0, 0d0)
  v(0) = u(0d0, 0d0, 0d0, 0d0)
  v(n) = u(1d0, 0d0, 0d0, 0d0)

  ! The matrix is tridiagonal, with -1 beside the diagonal.
  diagonal(:) = 2
  right(:) = (source(0:n - 2) + 10*source(1:n - 1) + source(2:n))/(12*dble(n)**2)
  right(1) = right(1) + v(0)
  do i = 2, n - 1
    diagonal(i) = diagonal(i) - 1/diagonal(i - 1)
    right(i) = right(i) + right(i - 1)/diagonal(i - 1)
  end do
  do i = n - 1, 1, -1
    v(i) = (right(i) + v(i + 1))/diagonal(i)
  end do

  call get_command_argument(2, argument)
  open (newunit=file, file=trim(argument), action='write')
  write (file, '(a)') 'x,u'
  write (file, '(es24.16, ",", es24.16)') (x(i), v(i), i=0, n)
  close (file)
  print '(a, es24.16)', 'middle = ', v(n/2)
end program numerov
